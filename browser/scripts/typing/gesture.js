/* exported Gesture */

/** A slow picture holds the text back no longer than this. */
const LONGEST_LAG_MS = 250;

/** One drag, or one visit to the colour picker: it rewrites one value many times, as one undo step. */
class Gesture {
  /**
   * @param {Editor} editor
   * @param {{start: number, end: number}} value
   */
  constructor(editor, { start, end }) {
    this.editor = editor;
    this.first = editor.field.undoer.now;
    this.around = [this.first.text.slice(0, start), this.first.text.slice(end)];
    this.shown = this.first.text;
    this.shownAt = 0;
    /** @type {Moment | undefined} */
    this.waiting = undefined;
  }

  /** Whether a key, an undo or another tab has changed the text meanwhile. */
  get isOvertaken() {
    return this.editor.field.text !== this.shown;
  }

  /**
   * @param {string} value
   * @param {string} [closer] What follows the caret.
   */
  write(value, closer = "") {
    const [before, after] = this.around;
    const caret = before.length + value.length;
    const wasWaiting = this.waiting;
    this.waiting = { text: before + value + closer + after, start: caret, end: caret };
    if (!wasWaiting) this.showWhenDrawn();
  }

  /** Newer text makes the editor drop the picture that it is drawing, so a steady drag would show none. */
  showWhenDrawn() {
    const isDrawing = this.editor.sheet.element.getAttribute("aria-busy") === "true";
    if (!isDrawing || performance.now() - this.shownAt > LONGEST_LAG_MS) this.show();
    else if (this.waiting) requestAnimationFrame(() => this.showWhenDrawn());
  }

  show() {
    const moment = this.waiting;
    this.waiting = undefined;
    if (!moment || moment.text === this.shown || this.isOvertaken) return;
    [this.shown, this.shownAt] = [moment.text, performance.now()];
    this.editor.field.undoer.adjust(moment, this);
  }

  finish(isCancelled = false) {
    if (isCancelled) this.waiting = this.first;
    this.show();
    if (this.shownAt) this.editor.field.undoer.primeSoon();
  }
}
