/* exported NameBox */
/* global choosePupil, element, fill, isSameName, pupilsCalled, question, site, work */

/** The Name box. Typing over a name that has work changes nothing until the pupil says what they mean. */
class NameBox {
  /** @param {() => void} onSettled Called when the question has been answered. */
  constructor(onSettled) {
    this.onSettled = onSettled;
    this.input = element("input", { dir: "auto", autocomplete: "off", maxlength: "80" });
    this.asking = element("div", { "aria-live": "polite" });
    /** The pupil whose name is in the box. */
    this.pupil = work.pupil;
    /** Whether a first name is still being typed, so that there is none to replace. */
    this.isFirstName = false;
    this.input.addEventListener("input", () => this.onInput());
    for (const type of ["change", "blur"]) this.input.addEventListener(type, () => (this.isFirstName = false));
    addEventListener("pagehide", () => (this.isFirstName = false));
  }

  get question() {
    return /** @type {HTMLElement | null} */ (this.asking.firstElementChild);
  }

  onInput() {
    const name = this.input.value;
    this.asking.textContent = "";
    this.isFirstName = this.isFirstName || !work.name.trim();
    if (this.isFirstName || !work.pieces.length || isSameName(name, work.name)) this.rename(name);
    else this.ask(name);
  }

  /** @param {string} name */
  ask(name) {
    const choice = (/** @type {string} */ key, /** @type {string} */ name, /** @type {() => void} */ action) =>
      /** @type {Choice} */ ([fill(site.words[key], { name }), () => this.settle(action)]);
    const becomeNew = () => {
      choosePupil();
      this.rename(name);
    };
    this.asking.append(
      question(fill(site.words.whose_name, { name: work.name.trim() }), [
        ...pupilsCalled(name).map(({ id, label }) => choice("go_to_pupil", label, () => choosePupil(id))),
        choice("i_am_new", name, becomeNew),
        choice("correct_name", name, () => this.rename(name)),
        choice("keep_name", work.name.trim(), () => {}),
      ]),
    );
  }

  /** @param {() => void} action */
  settle(action) {
    this.asking.textContent = "";
    action();
    work.store.sync();
    this.refresh();
    this.input.focus();
    this.onSettled();
  }

  /** @param {string} name */
  rename(name) {
    work.changePupil({ name });
    work.store.sync();
  }

  refresh() {
    if (this.pupil !== work.pupil) {
      this.pupil = work.pupil;
      this.isFirstName = false;
      this.asking.textContent = "";
    }
    if (!this.question && this.input.value !== work.name) this.input.value = work.name;
  }
}
