/* exported Undoer */
/* global Steps, findPrompt, overPrompt */

/** @type {WeakMap<EventTarget, Undoer>} */
const undoers = new WeakMap();
/** While we are working the browser's own undo, its events mean nothing. */
let isPriming = false;

// The browser's menu may aim at whichever text area was changed last, so its command is caught here.
for (const type of ["beforeinput", "input"]) {
  document.addEventListener(type, (event) => catchCommand(/** @type {InputEvent} */ (event)), true);
}

/** Gives a text area its own undo and redo: from buttons, from the keys and from the browser's menu. */
class Undoer {
  /**
   * @param {HTMLTextAreaElement} area
   * @param {string[]} earlier
   * @param {(inputType: string) => void} onChange Told the `inputType` of a key, or else an empty text.
   */
  constructor(area, earlier, onChange) {
    this.area = area;
    this.steps = new Steps(earlier);
    this.onChange = onChange;
    /** The text before the change that is under way. */
    this.before = this.now;
    /** Whether that change is ours, and so a step of its own. */
    this.isWholeStep = false;
    /** Whether the pupil is in this text area. The browser's undo takes the focus with it, but only just now. */
    this.isInUse = false;
    /** Whether the last change added one character. A prompt that the pupil has just typed out is their own text. */
    this.wasKey = false;
    /** @type {Moment | undefined} The text before the composition that is under way. */
    this.composedFrom = undefined;
    undoers.set(area, this);
    area.addEventListener("focus", () => setTimeout(() => (this.isInUse = document.activeElement === area)));
    area.addEventListener("blur", () => setTimeout(() => (this.isInUse = document.activeElement === area)));
    area.addEventListener("keydown", (event) => this.onKey(event));
    area.addEventListener("compositionstart", () => this.startComposition());
    area.addEventListener("compositionend", () => this.endComposition());
    area.addEventListener("beforeinput", () => (this.before = { ...this.now, text: this.before.text }));
    area.addEventListener("input", (event) => this.onInput(/** @type {InputEvent} */ (event)));
  }

  /** @returns {Moment} */
  get now() {
    return { text: this.area.value, start: this.area.selectionStart, end: this.area.selectionEnd };
  }

  /** @param {InputEvent} event */
  onInput({ inputType }) {
    if (this.area.value === this.before.text) return;
    const type = (!this.isWholeStep && inputType) || "";
    const isTypingOn = this.wasKey && this.steps.lastKey?.caret === this.before.start;
    const replaced = this.composedFrom || isTypingOn ? undefined : overPrompt(this.before, this.now);
    const [before, after] = replaced || [this.before, this.now];
    this.wasKey = after.text.length === before.text.length + 1;
    this.steps.record(before, after, type);
    if (after.text !== this.area.value) {
      this.show(after);
      this.primeSoon();
    }
    this.before = this.now;
    this.onChange(type);
  }

  /** The text must not change under a composition, so a prompt is selected for it to replace. */
  startComposition() {
    const { text, start, end } = (this.composedFrom = this.now);
    this.steps.lastKey = undefined;
    const prompt = findPrompt(text, start);
    if (prompt && end <= prompt.end) this.area.setSelectionRange(prompt.start, prompt.end);
  }

  /** Some keyboards compose a word of the prompt, whatever is selected. */
  endComposition() {
    const [, after] = (this.composedFrom && overPrompt(this.composedFrom, this.now)) || [];
    this.composedFrom = undefined;
    if (!after || after.text === this.area.value) return;
    this.show(after);
    this.onChange("");
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.isComposing) return;
    // With a Greek or Russian keyboard, shortcuts go by the key's position.
    const letter = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
    if (letter !== "z" && !(letter === "y" && event.ctrlKey)) return;
    event.preventDefault();
    this.move(letter === "y" || event.shiftKey);
  }

  /**
   * Types `text` over what is selected.
   * @param {string} text
   */
  type(text, isWholeStep = true) {
    const { start, end } = (this.before = this.now);
    this.isWholeStep = isWholeStep;
    if (!document.execCommand(text ? "insertText" : "delete", false, text)) {
      this.area.setRangeText(text, start, end, "end");
      this.area.dispatchEvent(new Event("input"));
    }
    this.isWholeStep = false;
  }

  /**
   * Shows a text that was not typed here, as one step.
   * @param {string} text
   */
  adopt(text) {
    const { start, end } = this.now;
    this.steps.record(this.now, { text, start, end });
    this.show({ text, start, end });
  }

  /**
   * Shows a changed value. Changes of one `gesture`, with nothing between them, are one step.
   * @param {Moment} moment
   * @param {unknown} gesture
   */
  adjust(moment, gesture) {
    if (moment.text === this.area.value) return;
    this.steps.recordGesture(this.now, gesture);
    this.show(moment);
    this.onChange("");
  }

  /** @param {boolean} isRedo */
  move(isRedo) {
    const moment = this.steps.move(this.now, isRedo);
    if (!moment) return;
    this.show(moment);
    this.onChange("");
    this.primeSoon();
  }

  primeSoon() {
    setTimeout(() => this.prime());
  }

  /** @param {Moment} moment */
  show({ text, start, end }) {
    if (this.area.value !== text) this.area.value = text;
    // Safari gives the focus to a text area whose selection is set.
    if (document.activeElement === this.area) this.area.setSelectionRange(start, end);
    this.before = this.now;
  }

  /** The browser's menu greys out Undo and Redo unless it has steps of its own, so it gets two that change nothing. */
  prime() {
    if (document.activeElement !== this.area || this.composedFrom) return;
    const now = this.now;
    isPriming = true;
    const typeBlank = () => {
      this.area.setSelectionRange(now.end, now.end);
      return document.execCommand("insertText", false, " ");
    };
    if (typeBlank() && document.execCommand("delete") && this.steps.future.length) {
      // Moving the selection ends the browser's step.
      this.area.select();
      if (typeBlank()) document.execCommand("undo");
    }
    isPriming = false;
    this.show(now);
  }
}

/** @param {InputEvent} event */
function catchCommand(event) {
  if (isPriming) return event.stopPropagation();
  if (!event.inputType?.startsWith("history")) return;
  const aimedAt = event.target && undoers.get(event.target);
  if (!aimedAt && event.target instanceof HTMLInputElement) return;
  event.stopPropagation();
  const isRedo = event.inputType === "historyRedo";
  if (event.type === "beforeinput") {
    event.preventDefault();
    // An event that cannot be refused is followed by `input`.
    if (event.cancelable) undoers.get(document.activeElement || document)?.move(isRedo);
    return;
  }
  // The browser has gone ahead without asking, so its change is taken back.
  aimedAt?.show(aimedAt.before);
  const inUse = [...document.querySelectorAll("textarea")].map((area) => undoers.get(area)).find((undoer) => undoer?.isInUse);
  inUse?.area.focus({ preventScroll: true });
  inUse?.move(isRedo);
}
