/* exported NumberDragger */
/* global Gesture, element, offsetAtPointer, partAtPointer, quietButton, site */

const PIXELS_PER_STEP = 2;
/** A press that moves less is a click. */
const LEAST_DRAG = 5;
/** A finger that rests longer is selecting. */
const LONG_PRESS_MS = 500;
const BIG_NUDGE = 10;

/**
 * @typedef {object} Press
 * @property {PointerEvent} down
 * @property {WrittenNumber} number
 * @property {Gesture} gesture
 * @property {"pressed" | "dragging" | "selecting"} state
 */

/** Changes a number: by dragging it or its handle sideways, by the handle's arrows, or by keys. */
class NumberDragger {
  /** @param {Typing} typing */
  constructor(typing) {
    this.typing = typing;
    this.field = typing.field;
    /** @type {Press | undefined} */
    this.press = undefined;
    /** A drag that ends on an arrow is no click on it. */
    this.hasDragged = false;
    const arrow = (/** @type {string} */ label, /** @type {number} */ change) => {
      return quietButton({ class: change < 0 ? "less" : "more", "aria-label": label }, () => this.hasDragged || this.nudge(change));
    };
    const grip = element("span", {}, site.words.drag);
    this.handle = element("span", { class: "number-handle", dir: "ltr" }, arrow(site.words.smaller, -1), grip, arrow(site.words.bigger, 1));
    this.handle.addEventListener("pointerdown", (event) => this.begin(event, typing.help?.number));
    const { area } = this.field;
    area.addEventListener("pointerdown", (event) => event.shiftKey || this.begin(event, this.numberUnder(event)));
    area.addEventListener("mousedown", (event) => this.placeCaret(event));
    area.addEventListener("dblclick", (event) => this.select(event));
    area.addEventListener("touchmove", (event) => this.press?.state === "dragging" && event.cancelable && event.preventDefault(), { passive: false });
    this.follow = this.follow.bind(this);
  }

  /** @param {MouseEvent & {pointerType?: string}} event */
  numberUnder(event) {
    const box = partAtPointer(this.field, "i.n", event, event.pointerType === "touch")?.getBoundingClientRect();
    return box && this.typing.ask(offsetAtPointer(this.field, { clientX: box.left + 1, clientY: box.top + box.height / 2 }))?.number;
  }

  /**
   * @param {PointerEvent} down
   * @param {WrittenNumber | null} [number]
   */
  begin(down, number) {
    this.end();
    this.hasDragged = false;
    if (!number || down.button || !down.isPrimary) return;
    this.press = { down, number, gesture: new Gesture(this.typing.editor, number), state: "pressed" };
    for (const type of PRESS_EVENTS) addEventListener(type, this.follow, true);
  }

  /**
   * The browser would go on to select text under the drag, so the caret is placed here.
   * @param {MouseEvent} event
   */
  placeCaret(event) {
    if (event.detail > 1) this.end();
    if (!this.press) return;
    event.preventDefault();
    const offset = offsetAtPointer(this.field, event);
    this.field.area.focus({ preventScroll: true });
    this.field.area.setSelectionRange(offset, offset);
    this.press.gesture = new Gesture(this.typing.editor, this.press.number);
  }

  /**
   * To a browser, `50,0` is one word.
   * @param {MouseEvent} event
   */
  select(event) {
    const { area, text } = this.field;
    const number = text.slice(area.selectionStart, area.selectionEnd).includes(",") && this.numberUnder(event);
    if (number) area.setSelectionRange(Math.max(number.start, area.selectionStart), number.end);
  }

  /** @param {Event} event */
  follow(event) {
    if (event instanceof KeyboardEvent) return void (event.key === "Escape" && this.end(true));
    if (!(event instanceof PointerEvent) || event.pointerId !== this.press?.down.pointerId) return;
    if (event.type === "pointermove" && event.buttons) this.move(this.press, event);
    else this.end();
  }

  /**
   * @param {Press} press
   * @param {PointerEvent} event
   */
  move(press, event) {
    const { down, number, gesture } = press;
    const [across, upright] = [event.clientX - down.clientX, event.clientY - down.clientY];
    if (press.state === "pressed") {
      if (Math.hypot(across, upright) < LEAST_DRAG) return;
      const isLongPress = down.pointerType === "touch" && event.timeStamp - down.timeStamp > LONG_PRESS_MS;
      const isOrdinary = down.target === this.field.area && (isLongPress || Math.abs(upright) > Math.abs(across));
      if (isOrdinary && down.pointerType !== "mouse") return this.end();
      press.state = isOrdinary ? "selecting" : "dragging";
      this.hasDragged = true;
      document.documentElement.classList.toggle("dragging-number", !isOrdinary);
      if (!isOrdinary) this.field.endComposition();
    }
    if (press.state === "dragging") return gesture.write(...spellNumber(number, Math.round(across / PIXELS_PER_STEP)));
    const [anchor, head] = [down, event].map((pointer) => offsetAtPointer(this.field, pointer));
    this.field.area.setSelectionRange(Math.min(anchor, head), Math.max(anchor, head), head < anchor ? "backward" : "forward");
  }

  end(isCancelled = false) {
    if (!this.press) return;
    const { gesture, number, down, state } = this.press;
    gesture.finish(isCancelled);
    // The sweep may have been meant to select the number, so typing replaces it.
    const { area } = this.field;
    const isSwept = state === "dragging" && down.target === area && down.pointerType === "mouse";
    if (isSwept && !isCancelled && gesture.shownAt && !gesture.isOvertaken) area.setSelectionRange(number.start, area.selectionEnd);
    this.press = undefined;
    document.documentElement.classList.remove("dragging-number");
    for (const type of PRESS_EVENTS) removeEventListener(type, this.follow, true);
  }

  /**
   * Says whether the key was for the number at the caret.
   * @param {KeyboardEvent} event
   */
  onArrow({ key, shiftKey }) {
    return this.nudge((key === "ArrowUp" ? 1 : -1) * (shiftKey ? BIG_NUDGE : 1));
  }

  /**
   * Nudges of one number, one after another, are one undo step.
   * @param {number} change
   */
  nudge(change) {
    const number = this.typing.help?.number;
    if (!number) return false;
    this.field.endComposition();
    const { text, undoer } = this.field;
    const [value, closer] = spellNumber(number, change);
    const caret = number.start + value.length;
    undoer.adjust({ text: text.slice(0, number.start) + value + closer + text.slice(number.end), start: caret, end: caret }, number.start);
    undoer.primeSoon();
    return true;
  }
}

const PRESS_EVENTS = ["pointermove", "pointerup", "pointercancel", "keydown"];

/**
 * The number after `change` steps of its last digit: up to that digit, and what follows.
 * @param {WrittenNumber} number
 * @param {number} change
 * @returns {[string, string]}
 */
function spellNumber({ steps, decimals, positive, negative, most }, change) {
  const changed = Math.min(Math.max(steps + change, negative ? -Infinity : 0), most ?? Infinity);
  const [sign, closer] = (changed < 0 && negative) || positive;
  const digits = String(Math.abs(changed)).padStart(decimals + 1, "0");
  return [sign + (decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits), closer];
}
