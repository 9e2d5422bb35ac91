/* exported Editor */
/* global Engine, Field, Fitter, Frame, Looker, Pointer, Sheet, Stepper, Typing, button, drawingRequests, element, messageNote, notKeptNote, offerReminder, saveAs, site, verdictNote, work */

/** A half-typed line is not yet a mistake, so messages wait for a pause. */
const PAUSE_MS = 600;
const MOST_NOTES = 3;

/**
 * What an editor needs from the page around it.
 * @typedef {object} Setting
 * @property {Pick<BlockData, "anchor" | "language" | "source" | "seed" | "grid" | "start" | "goal">} block
 * @property {Keeper} keeper
 * @property {boolean} wantsSheet
 * @property {boolean} [isDrawing] Whether it is the playground's, whose text may have parts.
 * @property {() => RunRequest["above"]} above
 * @property {() => void} [onGood] Called when `goodText` has changed.
 * @property {() => void} [onSolved]
 */

/** A program beside what it draws. */
class Editor {
  /** @param {Setting} setting */
  constructor(setting) {
    const { block, keeper } = (this.setting = setting);
    this.engine = new Engine(block.language);
    this.field = new Field(keeper.text, keeper.piece?.resets || [], (code) => this.engine.highlight(code), () => this.onType());
    this.sheet = new Sheet(block.goal ? site.words.yours : "");
    this.notes = element("div", { class: "notes", role: "status" });
    this.unsaved = notKeptNote();
    this.caughtUp = element("p", { class: "caught-up", role: "status" });
    this.isResetting = false;
    this.grid = block.grid;
    /** The latest text that ran without a mistake. */
    this.goodText = block.start;
    /** @type {Frame | undefined} */
    this.target = undefined;
    /** Counts redraws, so that a late answer is known for one. */
    this.turn = 0;
    this.timer = 0;
    /** Whether the text in the field is known to have a mistake. */
    this.hasFailed = false;
    this.desk = element("div", { class: "desk" }, this.field.element);
    this.looker = new Looker(this.engine);
    /** @type {Pointer} */
    this.pointer = new Pointer(this);
    /** @type {Stepper} */
    this.stepper = new Stepper(this);
    /** @type {Fitter} */
    this.fitter = new Fitter(this);
    this.desk.append(this.stepper.element);
    this.pictureButtons = [this.stepper.toggle, this.gridButton(), button(site.words.save_picture, () => this.download())];
    this.tools = element("div", { class: "tools" }, button(site.words.undo, () => this.field.undo()));
    this.tools.append(button(site.words.redo, () => this.field.undo(true)));
    this.tools.append(button(site.words.reset, () => this.reset()), ...this.pictureButtons);
    this.side = element("div", { class: "side" }, this.sheet.element);
    this.asides = element("div", { class: "asides" }, this.caughtUp, this.unsaved);
    this.element = element("div", { class: "editor" }, this.desk, this.tools, this.side, this.notes, this.asides);
    /** @type {Typing} */
    this.typing = new Typing(this);
    for (const part of [this.tools, this.stepper.element]) part.addEventListener("keydown", (event) => this.passToField(event));
    this.engine.load().then(() => this.field.paint(), () => {});
  }

  /**
   * Takes in an exercise's target, to stand by the pupil's result.
   * @param {Element} figure
   */
  adoptTarget(figure) {
    const image = figure.querySelector("img");
    this.side.append(figure);
    this.element.classList.add("with-target");
    if (!image) return;
    const slot = element("span");
    image.replaceWith(slot);
    this.target = new Frame(image);
    this.target.resize(Number(image.getAttribute("width")), Number(image.getAttribute("height")));
    slot.replaceWith(this.target.element);
  }

  /**
   * A letter typed after pressing a button is for the code. A space presses the button again.
   * @param {KeyboardEvent} event
   */
  passToField({ key, target, ctrlKey, metaKey, altKey }) {
    const isForButton = key === " " && target instanceof HTMLButtonElement;
    if ([...key].length === 1 && !isForButton && !metaKey && ctrlKey === altKey) this.field.area.focus({ preventScroll: true });
  }

  onType() {
    this.stepper.close();
    for (const frame of [this.sheet.frame, this.target]) frame?.hidePlace();
    this.caughtUp.textContent = "";
    this.setting.keeper.save(this.field.text, this.isResetting);
    offerReminder(this.unsaved);
    this.redraw(PAUSE_MS);
  }

  reset() {
    this.isResetting = true;
    this.field.replace(this.setting.block.start);
    this.isResetting = false;
  }

  /** Follows the stored work, which another tab may have changed. */
  catchUp() {
    this.unsaved.hidden = !work.store.isRefusing;
    const text = this.setting.keeper.takeNews();
    if (text === undefined || text === this.field.text) return;
    this.stepper.close();
    this.field.adopt(text);
    this.caughtUp.textContent = site.words.caught_up;
    this.redraw();
  }

  /** Draws at once, and comments after `pause`. */
  async redraw(pause = 0) {
    const [turn, text] = [++this.turn, this.field.text];
    clearTimeout(this.timer);
    this.sheet.element.setAttribute("aria-busy", "true");
    this.notes.classList.add("stale");
    this.ring();
    this.element.removeAttribute("data-solved");
    this.hasFailed = false;
    this.looker.lookAt(undefined);
    this.pointer.clear();
    const request = this.request("pixels");
    const result = await this.runInParts(request, turn);
    if (!result || turn !== this.turn) return;
    this.stepper.showWhole();
    this.sheet.show(result);
    this.hasFailed = result.failed;
    this.looker.lookAt(result.failed ? undefined : request);
    if (this.sheet.frame.element.hidden) this.stepper.close();
    this.pointer.restart();
    this.stepper.ask();
    this.fitter.settle();
    this.sheet.element.setAttribute("aria-busy", "false");
    for (const tool of this.pictureButtons) tool.hidden = this.sheet.frame.element.hidden;
    this.timer = setTimeout(() => this.comment(result, turn), pause);
    if (result.failed) return;
    this.field.mark([]);
    if (text === this.goodText) return;
    this.goodText = text;
    this.setting.onGood?.();
  }

  /**
   * A mistake in an earlier part of a drawing is told as any other is.
   * @param {RunRequest} request
   * @param {number} turn
   */
  async runInParts(request, turn) {
    const earlier = this.setting.isDrawing ? drawingRequests(request.language, this.field.text).slice(0, -1) : [];
    for (const part of earlier) {
      const result = await this.engine.run(this, part);
      if (!result || result.failed || turn !== this.turn) return result;
    }
    return this.engine.run(this, request);
  }

  /**
   * @param {Result} drawn
   * @param {number} turn
   */
  async comment(drawn, turn) {
    // A word that is being chosen from a list is not yet a mistake.
    if (drawn.failed && this.typing.options.isOpen) {
      this.notes.textContent = "";
      await this.typing.options.closed();
    }
    const isMarked = this.setting.block.goal && !drawn.failed;
    const result = isMarked ? await this.engine.run(this, this.request("verdict")) : drawn;
    if (!result || turn !== this.turn) return;
    const { messages, verdict } = result;
    const mend = (/** @type {number} */ line, /** @type {string} */ text) => turn === this.turn && this.field.replaceLine(line, text);
    this.field.mark(messages, verdict?.line);
    this.notes.textContent = "";
    this.notes.append(...(verdict ? [verdictNote(verdict)] : []), ...messages.slice(0, MOST_NOTES).map((message) => messageNote(message, mend)));
    this.notes.classList.remove("stale");
    this.fitter.settle();
    if (!verdict) return;
    this.element.setAttribute("data-solved", String(!verdict.difference));
    this.ring(verdict);
    if (this.target) this.target.corners = verdict.targetCorners;
    if (verdict.difference) return;
    // An outline would be the one difference from the target.
    this.pointer.rest();
    this.setting.onSolved?.();
  }

  /** @param {Verdict} [verdict] */
  ring(verdict) {
    this.sheet.frame.ring(verdict?.inAttempt || []);
    this.target?.ring(verdict?.inTarget || []);
  }

  gridButton() {
    const made = button(site.words.grid, () => {
      this.grid = !this.grid;
      made.setAttribute("aria-pressed", String(this.grid));
      this.redraw();
    });
    made.setAttribute("aria-pressed", String(this.grid));
    return made;
  }

  /** Saves the picture that shows, which after a mistake is the last good one. */
  async download() {
    const result = await this.engine.run({}, this.request("png", this.goodText));
    if (result?.failed) return this.comment(result, this.turn);
    if (!result?.bytes.byteLength) return;
    saveAs(`${this.setting.block.anchor}.png`, new Blob([result.bytes], { type: "image/png" }));
  }

  /**
   * @param {RunRequest["goal"]} goal
   * @returns {RunRequest}
   */
  request(goal, edit = this.field.text) {
    const { block, above, wantsSheet, isDrawing } = this.setting;
    const { language, source, seed } = block;
    if (isDrawing) return { ...drawingRequests(language, edit).slice(-1)[0], grid: this.grid, goal };
    return { language, above: above(), block: { source, seed, edit }, isExercise: !!block.goal, wantsSheet, grid: this.grid, goal };
  }
}
