/* exported Steps */

const MOST_STEPS = 500;
const MOST_CHARACTERS_IN_STEPS = 8e6;

/** @typedef {{text: string, start: number, end: number}} Moment A text, and what was selected in it. */

/** One editor's undo and redo. The browser's own would act on the whole page. */
class Steps {
  /** @param {string[]} earlier Texts that can be gone back to, the oldest first. */
  constructor(earlier) {
    /** @type {Moment[]} */
    this.past = earlier.map((text) => ({ text, start: text.length, end: text.length }));
    /** @type {Moment[]} */
    this.future = [];
    /**
     * The last key, as long as the next may join its step.
     * @type {{type: string, caret: number, isBlank: boolean} | undefined}
     */
    this.lastKey = undefined;
    /** @type {unknown} The drag or the like that made the last step, as long as it may add to it. */
    this.gesture = undefined;
  }

  /**
   * A step is a word and the blanks after it, whether it is typed or rubbed out.
   * @param {Moment} before
   * @param {Moment} after
   * @param {string} [type] The `inputType` of a key. Any other change is a step of its own.
   */
  record(before, after, type = "") {
    const growth = after.text.length - before.text.length;
    const isComposing = type === "insertCompositionText";
    const isKey = isComposing || /^(insertText|insertLineBreak|deleteContent)/.test(type);
    const changed = growth > 0 ? after.text.slice(after.end - growth, after.end) : before.text.slice(after.end, after.end - growth);
    const key = { type: type.slice(0, "insert".length), caret: after.end, isBlank: !changed.trim() };
    const last = this.lastKey;
    const isNextTo = isComposing || (before.start === before.end && before.end === last?.caret);
    // An emoji is two characters, and anything longer was not one key.
    const isShort = isComposing || Math.abs(growth) <= 2 || before.start !== before.end;
    const joins = isKey && isShort && isNextTo && last?.type === key.type && (key.isBlank || !last.isBlank);
    this.lastKey = isKey && isShort ? key : undefined;
    this.gesture = undefined;
    this.future = [];
    if (!joins) this.push(before);
  }

  /**
   * @param {Moment} before
   * @param {unknown} gesture
   */
  recordGesture(before, gesture) {
    if (gesture !== this.gesture) this.record(before, before);
    this.gesture = gesture;
  }

  /** @param {Moment} moment */
  push(moment) {
    this.past.push(moment);
    let size = this.past.reduce((sum, { text }) => sum + text.length, 0);
    while (this.past.length > MOST_STEPS || (this.past.length > 2 && size > MOST_CHARACTERS_IN_STEPS)) {
      size -= this.past.shift()?.text.length || 0;
    }
  }

  /**
   * Where undoing or redoing leads from `now`, if anywhere.
   * @param {Moment} now
   * @param {boolean} isRedo
   */
  move(now, isRedo) {
    const [from, to] = isRedo ? [this.future, this.past] : [this.past, this.future];
    let moment = from.pop();
    while (moment?.text === now.text) moment = from.pop();
    if (moment) to.push(now);
    this.lastKey = this.gesture = undefined;
    return moment;
  }
}
