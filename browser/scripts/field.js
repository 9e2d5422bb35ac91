/* exported Field */
/* global Undoer, element, site */

/** Longer text is shown plain, so that typing in it stays quick. */
const LONGEST_COLOURED = 30000;
/** @type {Record<string, string>} */
const TOKEN_CLASSES = { comment: "c", keyword: "k", builtin: "b", constant: "o", number: "n", string: "s", variable: "v" };

/** A real text area, whose clear letters lie over a coloured copy. Tab leaves it, as in any form. */
class Field {
  /**
   * @param {string} text
   * @param {string[]} earlier Texts that Undo goes back to.
   * @param {(code: string) => Token[]} highlight
   * @param {() => void} onChange
   */
  constructor(text, earlier, highlight, onChange) {
    this.highlight = highlight;
    this.copy = element("div", { class: "copy-of-code", "aria-hidden": "true" });
    this.area = element("textarea", {
      "aria-label": site.words.your_program,
      placeholder: site.words.your_code,
      autocapitalize: "off",
      autocomplete: "off",
      autocorrect: "off",
      spellcheck: "false",
    });
    this.area.value = text;
    this.element = element("div", { class: "field", dir: "ltr" }, element("div", {}, this.copy, this.area));
    this.undoer = new Undoer(this.area, earlier, () => {
      this.paint();
      onChange();
    });
    this.area.addEventListener("keydown", (event) => this.keepIndent(event));
    this.paint();
  }

  get text() {
    return this.area.value;
  }

  paint() {
    if (this.text.length > LONGEST_COLOURED) return this.show([element("div", { class: "plain" }, `${this.text}\n`)]);
    const lines = [element("div")];
    for (const [text, kind] of this.highlight(this.text)) {
      text.split("\n").forEach((part, index) => {
        if (index) lines.push(element("div"));
        if (part) lines[lines.length - 1].append(kind ? token(part, kind) : part);
      });
    }
    this.show(lines);
  }

  /**
   * Only lines that have changed are laid out again.
   * @param {HTMLElement[]} lines
   */
  show(lines) {
    const old = [...this.copy.children];
    lines.forEach((line, index) => {
      if (!old[index]) this.copy.append(line);
      else if (!old[index].isEqualNode(line)) old[index].replaceWith(line);
    });
    old.slice(lines.length).forEach((line) => line.remove());
  }

  /**
   * @param {Message[]} messages
   * @param {number | null} [named] The line that a verdict names.
   */
  mark(messages, named) {
    for (const line of this.copy.querySelectorAll("[data-mark]")) line.removeAttribute("data-mark");
    if (named) this.copy.querySelector(`:scope > :nth-child(${named}):not(.plain)`)?.setAttribute("data-mark", "verdict");
    for (const { line, severity } of messages) this.copy.children[line - 1]?.setAttribute("data-mark", severity);
    this.area.setAttribute("aria-invalid", String(messages.some(({ severity }) => severity === "error")));
  }

  /**
   * Changes the text as typing would, so that it can be undone.
   * @param {string} text
   */
  replace(text, start = 0, end = this.text.length) {
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(start, end);
    if (start < end || text) this.undoer.type(text);
  }

  /**
   * Shows a text that was typed elsewhere. Undo brings back the one that was here.
   * @param {string} text
   */
  adopt(text) {
    this.undoer.adopt(text);
    this.paint();
  }

  /**
   * Each line of `text` gets the old line's indent. No text at all deletes the line.
   * @param {number} number
   * @param {string} text
   */
  replaceLine(number, text) {
    const lines = this.text.split("\n");
    const line = lines[number - 1];
    const start = lines.slice(0, number - 1).reduce((length, above) => length + above.length + 1, 0);
    const end = start + line.length;
    const indent = line.slice(0, line.length - line.trimStart().length);
    if (text) this.replace(text.split("\n").join(`\n${indent}`), start + indent.length, end);
    else if (number < lines.length) this.replace("", start, end + 1);
    else this.replace("", Math.max(start - 1, 0), end);
  }

  undo(isRedo = false) {
    this.area.focus({ preventScroll: true });
    this.undoer.move(isRedo);
  }

  /** In a starter, typing then replaces the first comment that asks for code. */
  focus() {
    const lines = this.text.split("\n");
    const prompt = lines.find((line) => line.includes(site.words.your_code)) || "";
    const start = prompt ? this.text.indexOf(prompt) : this.text.length;
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(start, start + prompt.length);
  }

  /** @param {KeyboardEvent} event */
  keepIndent(event) {
    if (event.key !== "Enter" || event.isComposing) return;
    const { selectionStart, selectionEnd } = this.area;
    const before = this.text.slice(0, selectionStart);
    const indent = /^[ \t]+/.exec(before.slice(before.lastIndexOf("\n") + 1));
    if (!indent) return;
    event.preventDefault();
    this.replace(`\n${indent[0]}`, selectionStart, selectionEnd);
  }
}

/**
 * @param {string} text
 * @param {string} kind
 */
function token(text, kind) {
  const made = element("i", { class: TOKEN_CLASSES[kind] }, text);
  const colour = kind === "constant" && [text, text.slice(1)].find((name) => CSS.supports("color", name));
  if (colour) made.style.boxShadow = `0 3px ${colour}`;
  return made;
}
