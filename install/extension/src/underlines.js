/* global addPlugin, shared */
/* exported showMarks */

/** Under the code. The others are in the underlines' tooltips. */
const MOST_MESSAGES = 3;

/** @type {WeakMap<object, { code: string, marks: Mark[] }>} A cell far down has no editor yet. */
const marksOfCell = new WeakMap();
/** @type {WeakMap<object, Set<(marks: Mark[]) => void>>} */
const editorsOfCell = new WeakMap();

/**
 * @param {CellModel} model
 * @param {Mark[]} marks
 */
function showMarks(model, marks) {
  if (marks.length === 0 && !marksOfCell.get(model)?.marks.length) return;
  marksOfCell.set(model, { code: model.sharedModel.getSource(), marks });
  for (const show of editorsOfCell.get(model) ?? []) show(marks);
}

// Underlines a cell's mistakes, and explains them under the code while the cursor is in it.
addPlugin("underlines", async () => {
  const [jupyter, { StateEffect, StateField }, { Decoration, EditorView, ViewPlugin, showPanel }] =
    await Promise.all([
      shared("@jupyterlab/codemirror"),
      shared("@codemirror/state"),
      shared("@codemirror/view"),
    ]);
  const setMarks = StateEffect.define();

  /** @param {CellModel} model */
  const underlining = (model) => [marksField(model), listening(model)];

  /** @param {CellModel} model */
  function marksField(model) {
    return StateField.define({
      /** @param {{ doc: Doc }} state */
      create({ doc }) {
        const known = marksOfCell.get(model);
        return placed(known?.code === doc.toString() ? known.marks : [], doc);
      },
      /**
       * @param {PlacedMarks} shown
       * @param {Transaction} transaction
       */
      update(shown, { effects, changes, newDoc }) {
        const news = effects.find((effect) => effect.is(setMarks));
        if (news) return placed(news.value, newDoc);
        return { ...shown, underlines: shown.underlines.map(changes) };
      },
      /** @param {object} field */
      provide: (field) => [
        EditorView.decorations.from(field, (/** @type {PlacedMarks} */ shown) => shown.underlines),
        showPanel.from(field, (/** @type {PlacedMarks} */ shown) => shown.panel),
      ],
    });
  }

  /**
   * @param {Mark[]} marks
   * @param {Doc} doc
   * @returns {PlacedMarks}
   */
  function placed(marks, doc) {
    const underlines = [];
    for (const mark of marks) {
      const [from, to] = rangeOf(mark, doc);
      const look = { class: `nini-Mark nini-mod-${mark.severity}`, attributes: { title: words(mark) } };
      if (from < to) underlines.push(Decoration.mark(look).range(from, to));
    }
    const panel = marks.length > 0 ? () => ({ dom: messages(marks) }) : null;
    return { underlines: Decoration.set(underlines, true), panel };
  }

  /** @param {CellModel} model */
  function listening(model) {
    return ViewPlugin.define((/** @type {{ dispatch(change: object): void }} */ view) => {
      const show = (/** @type {Mark[]} */ marks) => view.dispatch({ effects: setMarks.of(marks) });
      const editors = editorsOfCell.get(model) ?? new Set();
      editorsOfCell.set(model, editors.add(show));
      return { destroy: () => editors.delete(show) };
    });
  }

  return {
    requires: [jupyter.IEditorExtensionRegistry],
    activate(_app, registry) {
      registry.addExtension({
        name: "nini-underlines",
        /** @param {{ model: CellModel }} editor */
        factory: ({ model }) =>
          model.type === "code"
            ? jupyter.EditorExtensionRegistry.createImmutableExtension(underlining(model))
            : null,
      });
    },
  };
});

/**
 * What to underline. Where something is missing, that is its whole line.
 * @param {Mark} mark
 * @param {Doc} doc
 */
function rangeOf(mark, doc) {
  const [from, to] = [mark.from, mark.to].map(([number, column]) => {
    const line = doc.line(Math.min(number, doc.lines));
    return line.from + [...line.text].slice(0, column - 1).join("").length;
  });
  const line = doc.lineAt(from);
  return from < to ? [from, to] : [line.from, line.to];
}

/** @param {Mark} mark */
function words(mark) {
  const { message, hints, fix } = mark;
  const cure = fix ? `${offer(mark)}${fix.includes("\n") ? "\n" : " "}${fix}` : offer(mark);
  return [message, ...hints, ...(fix === null ? [] : [cure])].join("\n");
}

/**
 * A kernel of an older release sends no words of its own.
 * @param {Mark} mark
 */
function offer(mark) {
  return mark.offer ?? (mark.fix ? "Try:" : "Try: delete this line.");
}

/** @param {Mark[]} marks */
function messages(marks) {
  const list = element("div", "nini-Messages");
  list.setAttribute("role", "status");
  for (const mark of marks.slice(0, MOST_MESSAGES)) {
    const { from, place = `Line ${from[0]}`, severity, message, hints, fix } = mark;
    const item = element("p", `nini-mod-${severity}`);
    item.dir = "auto";
    item.append(element("b", "", `${place}: `), ...withCode([message, ...hints].join(" ")));
    if (fix) item.append(` ${offer(mark)} `, Object.assign(element("code", "nini-Fix", fix), { dir: "ltr" }));
    else if (fix === "") item.append(` ${offer(mark)}`);
    list.append(item);
  }
  return list;
}

/** @param {string} text With code between backticks. */
function withCode(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/**
 * @param {string} tag
 * @param {string} className
 */
function element(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}
