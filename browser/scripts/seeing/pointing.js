/* exported Pointer */
/* global caretBox, caretLine, lightLine, showInField */

/** How far a mouse, and a finger, may miss a thin shape, in pixels. */
const MOUSE_SLACK = 3;
const FINGER_SLACK = 10;
/** An outline that followed every key would flicker. */
const OUTLINE_PAUSE_MS = 250;

/** Pointing at a shape lights its line, and the caret's line outlines its shapes. */
class Pointer {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.timer = 0;
    /** The line whose shapes are outlined for the caret, or 0. */
    this.outlined = 0;
    this.showPointed = (/** @type {Result} */ { sight }) => this.show(sight?.line, sight?.outline);
    this.showOutline = (/** @type {Result} */ { sight }) => this.show(null, sight?.outline);
    const [picture, { area }] = [editor.sheet.frame.element, editor.field];
    for (const type of /** @type {const} */ (["pointerdown", "pointermove"])) picture.addEventListener(type, (event) => this.pointAt(event));
    // A finger leaves as it lifts, which is just when the line can be seen.
    picture.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.leave());
    picture.addEventListener("pointercancel", () => this.leave());
    for (const type of ["focus", "keyup", "click", "selectionchange"]) area.addEventListener(type, () => this.followCaret());
    // A touch on the picture takes the focus away, and what it lit must stay.
    area.addEventListener("blur", () => this.outlined && this.clear());
  }

  /** @param {PointerEvent} event */
  pointAt({ clientX, clientY, pointerType }) {
    const { sheet, looker, stepper } = this.editor;
    if (stepper.isOpen) return;
    const { left, top, width, height } = sheet.canvas.getBoundingClientRect();
    const slack = pointerType === "touch" ? FINGER_SLACK : MOUSE_SLACK;
    this.stopWaiting();
    this.outlined = 0;
    looker.ask({ at: [(clientX - left) / width, (clientY - top) / height, slack / width] }, this.showPointed);
  }

  leave() {
    const { field, stepper } = this.editor;
    if (stepper.isOpen) return;
    this.clear();
    if (document.activeElement === field.area) showInField(field, caretBox(field));
    this.followCaret();
  }

  /** For when a new picture shows. */
  restart() {
    this.clear();
    this.timer = setTimeout(() => {
      this.timer = 0;
      this.followCaret();
    }, OUTLINE_PAUSE_MS);
  }

  followCaret() {
    const { field, looker, stepper } = this.editor;
    if (this.timer || stepper.isOpen || document.activeElement !== field.area) return;
    const line = caretLine(field);
    if (line === this.outlined) return;
    this.outlined = line;
    looker.ask({ line }, this.showOutline);
  }

  /** Leaves the picture bare, until the caret goes to another line. */
  rest() {
    if (!this.outlined) return;
    this.editor.looker.forget();
    this.show();
  }

  clear() {
    this.stopWaiting();
    this.outlined = 0;
    this.editor.looker.forget();
    this.show();
  }

  stopWaiting() {
    clearTimeout(this.timer);
    this.timer = 0;
  }

  /** @param {number | null} [line] */
  show(line, outline = "") {
    lightLine(this.editor.field, line);
    this.editor.sheet.frame.outline(outline);
  }
}
