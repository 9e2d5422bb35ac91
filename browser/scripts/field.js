/* exported Field */
/* global TURNS_CODE, Undoer, element, findPrompt, site */

/** Longer text is shown plain, so that typing in it stays quick. */
const LONGEST_COLOURED = 30000;
/** A text area has one order for all its text. Forced left to right, it would put the caret at the wrong end of such a word. */
const RIGHT_TO_LEFT_WORD = /[\u05d0-\u05ea\u0620-\u064a\u066e-\u06d3]{2}/;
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
    this.undoer = new Undoer(this.area, earlier, (inputType) => {
      this.isParked = false;
      this.paint(inputType);
      onChange();
    });
    /** @type {string[]} The lines that the copy shows. */
    this.lines = [];
    /** @type {string[]} For each of them, a text that changes with its colours. */
    this.keys = [];
    /** Whether no line's colours depend on another line. */
    this.isLinewise = false;
    /** @type {(rows: HTMLElement[], inputType?: string) => void} Told of the copy's new rows. */
    this.onPaint = () => {};
    /** Whether the caret is where the page put it, and the pupil has done nothing since. */
    this.isParked = false;
    for (const type of ["keydown", "pointerdown"]) this.area.addEventListener(type, () => (this.isParked = false));
    this.area.addEventListener("keydown", (event) => this.keepIndent(event));
    this.paint();
  }

  get text() {
    return this.area.value;
  }

  /**
   * Only lines that have changed are coloured and laid out again.
   * @param {string} [inputType] How the text changed. Without it, all is coloured afresh.
   */
  paint(inputType) {
    const isPlain = this.text.length > LONGEST_COLOURED;
    const lines = isPlain ? [] : this.text.split("\n");
    this.element.classList.toggle("in-order", !isPlain && TURNS_CODE.test(this.text) && !RIGHT_TO_LEFT_WORD.test(this.text));
    const [head, tail] = this.isLinewise && inputType !== undefined ? sharedEnds(this.lines, lines) : [0, 0];
    const coloured = this.colour(lines.slice(head, lines.length - tail));
    const keys = [...this.keys.slice(0, head), ...coloured.map((tokens) => JSON.stringify(tokens)), ...this.keys.slice(this.keys.length - tail)];
    const [sameHead, sameTail] = sharedEnds(this.keys.slice(head, this.keys.length - tail), keys.slice(head, keys.length - tail));
    const rows = coloured.slice(sameHead, coloured.length - sameTail).map(rowOfTokens);
    [this.lines, this.keys] = [lines, keys];
    this.show(isPlain ? [element("div", { class: "plain" }, `${this.text}\n`)] : rows, head + sameHead, tail + sameTail);
    this.onPaint(rows, inputType);
  }

  /**
   * The tokens of each of `lines`.
   * @param {string[]} lines
   */
  colour(lines) {
    if (!lines.length) return [];
    /** @type {Token[][]} */
    const coloured = [[]];
    for (const [text, kind] of this.highlight(lines.join("\n"))) {
      text.split("\n").forEach((part, index) => {
        if (index) coloured.push([]);
        if (part) coloured[coloured.length - 1].push([part, kind]);
      });
    }
    return coloured;
  }

  /**
   * Puts `rows` between the first `head` rows of the copy and the last `tail`.
   * @param {HTMLElement[]} rows
   * @param {number} head
   * @param {number} tail
   */
  show(rows, head, tail) {
    const { children } = this.copy;
    while (children.length > head + tail) children[head].remove();
    const next = children[head] || null;
    for (const made of rows) this.copy.insertBefore(made, next);
    for (const line of this.copy.querySelectorAll(":scope > [data-mark]")) line.removeAttribute("data-mark");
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
    this.endComposition();
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(start, end);
    if (start < end || text) this.undoer.type(text);
  }

  /**
   * Types one key, which may join the word before it in an undo step.
   * @param {string} key
   */
  type(key) {
    this.endComposition();
    this.area.focus({ preventScroll: true });
    this.undoer.type(key, false);
  }

  /** A tablet's keyboard composes every word, and would write it again over our change. */
  endComposition() {
    if (!this.undoer.composedFrom) return;
    this.area.blur();
    this.area.focus({ preventScroll: true });
  }

  /**
   * Shows a text that was typed elsewhere. Undo brings back the one that was here.
   * @param {string} text
   */
  adopt(text) {
    this.undoer.adopt(text);
    this.paint("");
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
    const { text } = this;
    const prompt = findPrompt(text, Math.max(text.indexOf(site.words.your_code), 0));
    this.isParked = true;
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(prompt?.start ?? text.length, prompt?.end ?? text.length);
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
 * How many items two lists share at their starts, and how many more at their ends.
 * @param {string[]} old
 * @param {string[]} now
 */
function sharedEnds(old, now) {
  const most = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === now[head]) head++;
  while (head + tail < most && old[old.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  return [head, tail];
}

/** @param {Token[]} tokens */
function rowOfTokens(tokens) {
  const made = element("div");
  for (const [text, kind] of tokens) made.append(kind ? token(text, kind) : text);
  return made;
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
