/* exported messageNote, verdictNote */
/* global button, element, inOrder, site, withCode */

/**
 * A mistake or a warning, as a lesson shows one, with a button for its cure: any number of lines, or none.
 * @param {Message} message
 * @param {(line: number, text: string) => void} mend
 */
function messageNote({ severity, line, message, hints, fix, excerpt }, mend) {
  const title = element("p", { class: "label" }, severity === "error" ? site.words.mistake : site.words.warning);
  const note = element("div", { class: severity === "error" ? "mistake" : "alert warning" }, title, withCode(message));
  if (excerpt) {
    const [before, marked, after] = excerpt;
    note.append(element("pre", {}, element("span", { class: "line" }, `${line} `), ...inOrder(before), element("mark", {}, ...inOrder(marked)), ...inOrder(after)));
  }
  note.append(...hints.map(withCode));
  if (typeof fix === "string") {
    const offer = button("", () => mend(line, fix));
    offer.append(fix ? element("code", {}, ...inOrder(fix)) : site.words.delete_line);
    note.append(element("p", { class: "fix" }, `${site.words.try} `, offer));
  }
  return note;
}

/** @param {Verdict} verdict */
function verdictNote({ difference }) {
  const title = element("p", { class: "label" }, difference ? site.words.not_yet : site.words.well_done);
  return element("div", { class: difference ? "alert verdict" : "alert verdict tip" }, title, withCode(difference || site.words.same));
}
