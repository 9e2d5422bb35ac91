/* exported Stepper */
/* global button, element, fill, site */

/** Replays the drawing on the editor's own canvas, and touches nothing else of it. */
class Stepper {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.toggle = button(site.words.step, () => (this.isOpen ? this.close() : this.open()));
    this.toggle.setAttribute("aria-pressed", "false");
    this.slider = element("input", { type: "range", min: "0", max: "1", "aria-label": site.words.step });
    this.told = element("div", { class: "told", tabindex: "0", role: "status" });
    const row = element("div", { class: "slide", dir: "ltr" }, this.mover("‹", site.words.step_back, -1), this.slider, this.mover("›", site.words.step_on, 1));
    this.element = element("div", { class: "stepper", hidden: "" }, row, this.told);
    /**
     * Puts the whole picture back.
     * @type {(() => void) | undefined}
     */
    this.restore = undefined;
    this.showStep = (/** @type {Result} */ result) => this.show(result);
    this.slider.addEventListener("input", () => this.ask());
    editor.desk.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || !this.isOpen) return;
      if (this.element.contains(document.activeElement)) this.toggle.focus();
      this.close();
    });
    addEventListener("beforeprint", () => this.close());
  }

  get isOpen() {
    return !this.element.hidden;
  }

  /**
   * @param {string} sign
   * @param {string} label
   * @param {number} change
   */
  mover(sign, label, change) {
    const made = button(sign, () => {
      this.slider.valueAsNumber += change;
      this.ask();
    });
    made.setAttribute("aria-label", label);
    return made;
  }

  open() {
    this.editor.pointer.clear();
    this.setOpen(true);
    Object.assign(this.slider, { max: "1", value: "1" });
    this.told.textContent = "";
    this.slider.focus({ preventScroll: true });
    this.ask();
  }

  close() {
    if (!this.isOpen) return;
    this.setOpen(false);
    this.showWhole();
    this.editor.pointer.restart();
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    this.element.hidden = !isOpen;
    this.toggle.setAttribute("aria-pressed", String(isOpen));
    this.editor.element.classList.toggle("stepping", isOpen);
  }

  showWhole() {
    this.restore?.();
    this.restore = undefined;
  }

  ask() {
    const { looker, hasFailed } = this.editor;
    if (!this.isOpen) return;
    if (hasFailed) this.told.textContent = site.words.step_mistake;
    this.told.setAttribute("aria-busy", String(!hasFailed));
    looker.ask({ step: this.slider.valueAsNumber }, this.showStep);
  }

  /** @param {Result} result */
  show({ sight, picture, bytes, messages }) {
    const { sheet, pointer, looker } = this.editor;
    this.told.setAttribute("aria-busy", String(!!looker.wanted));
    if (!sight || !picture) {
      this.showWhole();
      pointer.show();
      this.told.textContent = messages[0]?.message || site.words.no_steps;
      return;
    }
    const { step, steps, line, outline, variables } = sight;
    this.restore = this.restore || sheet.remember();
    sheet.draw(picture, bytes);
    const sentence = !steps ? "no_steps" : !step ? "before_steps" : line ? "step_at_line" : "step_from_above";
    const where = fill(site.words[sentence], { step, steps, line: line || 0 });
    this.slider.max = String(steps);
    this.slider.setAttribute("aria-valuetext", where);
    this.told.textContent = "";
    this.told.append(element("b", {}, where));
    // The blocks above leave many variables that a pupil has never seen.
    const written = new Set(wordsOf(this.editor.field.text));
    const shown = variables.filter(([name]) => !line || wordsOf(name).slice(-1).every((word) => written.has(word)));
    for (const [name, value] of shown) this.told.append(" ", element("code", {}, `${name} = ${value}`));
    pointer.show(line, outline);
  }
}

/** @param {string} text */
function wordsOf(text) {
  return text.match(/[\p{L}\p{M}\p{N}_]+/gu) || [];
}
