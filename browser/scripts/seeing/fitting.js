/* exported Fitter */
/* global caretBox, showInField */

/** Below these sizes, in pixels, an editor is laid out another way. See seeing.css. */
const LEAST_FOR_COLUMNS = 520;
const LEAST_FOR_STACKING = 480;
/** With less room than this, the task gives way. */
const LEAST_ROOM = 190;
const EDGE = 3;
/** A page that moved at once would spoil a double click. */
const AFTER_CLICK_MS = 400;
/** A smaller change of height is a browser's bar, which comes and goes as the page is scrolled. */
const LEAST_KEYBOARD = 100;

/** @type {Set<Fitter>} */
const fitters = new Set();
let lastView = visiblePart();
let isPointerDown = false;
let lastRelease = -Infinity;
let hasScrolledAway = false;

/** Sizes an editor to what shows of the window, and keeps its task, caret and pictures there together. */
class Fitter {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    /** @type {Element | null} */
    this.task = null;
    this.timer = 0;
    this.tallestNotes = 0;
    for (const type of ["focusin", "input", "keydown"]) editor.desk.addEventListener(type, () => this.follow());
    editor.field.area.addEventListener("click", () => this.follow());
  }

  /**
   * For when the editor has been put in the page.
   * @param {Element | null} task
   */
  start(task) {
    if (!fitters.size) watchWindow();
    for (const fitter of fitters) if (!fitter.editor.element.isConnected) fitters.delete(fitter);
    fitters.add(this);
    this.task = task;
    this.fit();
  }

  fit() {
    const { element, notes, tools } = this.editor;
    const { height } = visiblePart();
    const [isNarrow, isLow] = [element.clientWidth < LEAST_FOR_COLUMNS, height < LEAST_FOR_STACKING];
    const layout = isNarrow ? (isLow ? "tiny" : "narrow") : isLow ? "low" : "roomy";
    for (const part of [element, element.closest(".exercise")]) part?.setAttribute("data-fit", layout);
    // There the notes scroll, which keys must be able to do.
    if (layout === "tiny") notes.tabIndex = 0;
    else notes.removeAttribute("tabindex");
    const taskHeight = element.getBoundingClientRect().top - this.top;
    element.style.setProperty("--room", `${Math.max(LEAST_ROOM, height - taskHeight - 2 * EDGE)}px`);
    element.style.setProperty("--tools", `${tools.offsetHeight}px`);
  }

  get top() {
    return (this.task || this.editor.element).getBoundingClientRect().top;
  }

  get isInUse() {
    return this.editor.desk.contains(document.activeElement);
  }

  /** Brings all into view, once the key or the click has had its effect. */
  follow() {
    hasScrolledAway = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (hasScrolledAway) return;
      if (isPointerDown || performance.now() < lastRelease + AFTER_CLICK_MS) this.timer = setTimeout(() => hasScrolledAway || this.follow(), 50);
      else this.showAll();
    });
  }

  showAll() {
    const { field } = this.editor;
    if (document.activeElement === field.area) showInField(field, caretBox(field));
    this.scrollPage();
  }

  /** For when the picture or the notes may have changed size. */
  settle() {
    if (hasScrolledAway || isPointerDown) return;
    requestAnimationFrame(() => (this.makeRoomForNotes() ? this.showAll() : this.scrollPage()));
  }

  /** Says whether it took room from the field. It never gives any back, or the code would jump at each slip. */
  makeRoomForNotes() {
    const { element, notes } = this.editor;
    const height = (notes.lastElementChild?.getBoundingClientRect().bottom ?? -Infinity) - notes.getBoundingClientRect().top;
    if (!this.isInUse || height <= this.tallestNotes) return false;
    this.tallestNotes = height;
    element.style.setProperty("--notes", `${Math.ceil(height)}px`);
    return true;
  }

  /** By as little as will do. The notes come after the task, and the task after the field. */
  scrollPage() {
    const view = visiblePart();
    if (!this.isInUse || view.isMagnified) return;
    const { desk, side, notes } = this.editor;
    const [deskEnd, ...ends] = [desk, side, notes].map((part) => part.getBoundingClientRect().bottom - (view.top + view.height));
    const toTask = this.top - EDGE - view.top;
    const shift = Math.max(deskEnd, Math.min(toTask, Math.max(0, ...ends)));
    if (Math.abs(shift) >= 1) scrollBy(0, shift);
  }
}

/** The part of the window that no keyboard covers. Pinching magnifies the page, and leaves it as it is. */
function visiblePart() {
  const { offsetTop = 0, width = innerWidth, height = innerHeight, scale = 1 } = window.visualViewport || {};
  return { top: offsetTop, width: Math.round(width * scale), height: height * scale, isMagnified: scale > 1.05 };
}

function watchWindow() {
  const early = { capture: true, passive: true };
  (window.visualViewport || window).addEventListener("resize", refit);
  addEventListener("pointerdown", () => (isPointerDown = true), early);
  for (const type of ["pointerup", "pointercancel"]) {
    addEventListener(type, () => ([isPointerDown, lastRelease] = [false, performance.now()]), early);
  }
  // A menu can swallow the release.
  addEventListener("keydown", () => ([isPointerDown, lastRelease] = [false, -Infinity]), early);
  for (const type of ["wheel", "touchmove"]) addEventListener(type, () => (hasScrolledAway = true), early);
  lastView = visiblePart();
}

function refit() {
  const [before, view] = [lastView, visiblePart()];
  const isMuch = Math.abs(view.width - before.width) > 1 || Math.abs(view.height - before.height) >= LEAST_KEYBOARD;
  if (isMuch) [lastView, hasScrolledAway] = [view, false];
  for (const fitter of fitters) fitter.fit();
  if (!hasScrolledAway) for (const fitter of fitters) if (fitter.isInUse) fitter.showAll();
}
