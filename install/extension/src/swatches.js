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
    const own = languages.find((ours) => ours.name === name);
    if (!own) return Decoration.none;
    const canMix = own.builtins.includes("hsl");
    /** @type {unknown[]} */
    const found = [];
    /** @param {{ name: string, from: number, to: number }} token */
    const enter = ({ name, from, to }) => {
      // The highlighter gives this name to constants and to colours in hex.
      let text = name === "meta" ? state.sliceDoc(from, to) : "";
      if (to - from === 3 && name.startsWith("variableName") && canMix) {
        text = mixedColor(state.sliceDoc(from, from + LONGEST_MIX));
      }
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

const LONGEST_MIX = 60;

/**
 * The `rgb(...)` or `hsl(...)` that `code` starts with, in CSS. Empty unless its numbers are written out and in range.
 * @param {string} code
 */
function mixedColor(code) {
  const [, name = "", list = ""] = /^(rgb|hsl) *\(([-\d., ]*)\)/.exec(code.toLowerCase()) ?? [];
  const numbers = list.split(",").map((number) => (number.trim() ? Number(number) : NaN));
  const [first = NaN, second = NaN, third = NaN, opacity = 100] = numbers;
  const most = name === "rgb" ? 255 : 100;
  const limited = name === "rgb" ? [first, second, third] : [second, third];
  const fits = limited.every((number) => number >= 0 && number <= most) && opacity >= 0 && opacity <= 100;
  if (!fits || numbers.length > 4) return "";
  const unit = name === "hsl" ? "%" : "";
  return `${name}(${first} ${second}${unit} ${third}${unit} / ${opacity}%)`;
}

/** @param {string} text */
function isColor(text) {
  return text !== "" && CSS.supports("color", text);
}

/** @param {string} name */
function completionSwatch(name) {
  return `.jp-Completer-item[title="colour"][data-value="${name}"] { --nini-color: ${name}; }`;
}
