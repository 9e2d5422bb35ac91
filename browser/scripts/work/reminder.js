/* exported notKeptNote, offerReminder, saveButton, warnBeforeLeaving */
/* global button, element, saveWorkFile, site, work */

/** There is much in no file once so many pieces have changed, or so many characters were added. */
const MUCH = { pieces: 5, characters: 1000 };

/** @type {HTMLElement | undefined} */
let reminder;

/**
 * If much is in no file, says so after `neighbour`. It never moves the line that is being typed.
 * @param {Element | null} neighbour
 */
function offerReminder(neighbour) {
  if (!isReminderDue() || !neighbour) return;
  reminder = reminder || makeReminder();
  if (neighbour.nextSibling !== reminder) neighbour.after(reminder);
}

function isReminderDue() {
  return !work.store.isRefusing && amountUnfiled() >= work.about().putOff + 1;
}

/** 1 is much. */
function amountUnfiled() {
  const sizes = work.pieces.flatMap(({ unfiled }) => unfiled || []);
  return Math.max(sizes.length / MUCH.pieces, sizes.reduce((sum, size) => sum + size, 0) / MUCH.characters);
}

function makeReminder() {
  const later = button(site.words.later, () => {
    work.changePupil({ putOff: amountUnfiled() });
    work.store.sync();
  });
  const made = element("div", { class: "reminder" }, element("p", {}, site.words.reminder), element("p", { class: "tools" }, saveButton(), later));
  work.store.listeners.push(() => {
    if (isReminderDue()) return;
    // The keyboard must not be sent back to the top of the page.
    if (made.contains(document.activeElement)) (made.closest(".editor") || made.parentElement)?.querySelector("textarea")?.focus({ preventScroll: true });
    made.remove();
  });
  return made;
}

/** What the browser refuses lives only in this page, so it has to be saved from here. */
function notKeptNote() {
  const text = element("p", { role: "alert" }, site.words.not_saved);
  return element("div", { class: "reminder unsaved", hidden: "" }, text, element("p", { class: "tools" }, saveButton()));
}

function saveButton() {
  return button(site.words.save_work, saveWorkFile);
}

function warnBeforeLeaving() {
  const warn = (/** @type {BeforeUnloadEvent} */ event) => {
    event.preventDefault();
    event.returnValue = site.words.not_saved;
  };
  // Only while it is needed, since the listener keeps some browsers from going Back quickly.
  work.store.listeners.push(() => {
    if (work.store.isRefusing && amountUnfiled()) addEventListener("beforeunload", warn);
    else removeEventListener("beforeunload", warn);
  });
}
