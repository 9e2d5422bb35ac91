/* global addPlugin, addStyle, loadLanguages, shared */

// Shows each colour beside its name, in the code and among the completions.
addPlugin("swatches", async () => {
  const [jupyter, { language, syntaxTree }, { Prec }, { Decoration, EditorView }, languages] =
    await Promise.all([
      shared("@jupyterlab/codemirror"),
      shared("@codemirror/language"),
      shared("@codemirror/state"),
      shared("@codemirror/view"),
      loadLanguages(),
    ]);

  /** @param {EditorView} view */
  function swatches({ state, viewport }) {
    const name = state.facet(language)?.name;
    if (!languages.some((ours) => ours.name === name)) return Decoration.none;
    /** @type {unknown[]} */
    const found = [];
    /** @param {{ name: string, from: number, to: number }} token */
    const enter = ({ name, from, to }) => {
      // The highlighter gives this name to constants and to colours in hex.
      const text = name === "meta" ? state.sliceDoc(from, to) : "";
      if (!isColor(text)) return;
      const look = { class: "nini-Swatch", attributes: { style: `--nini-color: ${text}` } };
      found.push(Decoration.mark(look).range(from, to));
    };
    syntaxTree(state).iterate({ from: viewport.from, to: viewport.to, enter });
    return Decoration.set(found);
  }

  return {
    requires: [jupyter.IEditorExtensionRegistry],
    activate(_app, registry) {
      // Innermost, so that the name keeps the highlighter's colour.
      const extension = Prec.highest(EditorView.decorations.of(swatches));
      const factory = () => jupyter.EditorExtensionRegistry.createImmutableExtension(extension);
      registry.addExtension({ name: "nini-swatches", factory });
      const names = languages.flatMap((each) => each.constants).filter(isColor);
      addStyle(names.map(completionSwatch).join("\n"));
    },
  };
});

/** @param {string} text */
function isColor(text) {
  return text !== "" && CSS.supports("color", text);
}

/** @param {string} name */
function completionSwatch(name) {
  return `.jp-Completer-item[title="colour"][data-value="${name}"] { --nini-color: ${name}; }`;
}
