/* exported caretBox, caretLine, lightLine, showInField */
/* global boxOfOffset, element */

/** @param {Field} field */
function caretOffset({ area }) {
  return area.selectionDirection === "backward" ? area.selectionStart : area.selectionEnd;
}

/**
 * From 1.
 * @param {Field} field
 */
function caretLine(field) {
  return field.text.slice(0, caretOffset(field)).split("\n").length;
}

/**
 * Where the caret's row is on the screen. A long line has several rows.
 * @param {Field} field
 */
function caretBox(field) {
  return boxOfOffset(field, caretOffset(field));
}

/**
 * Lights one line, or none, and scrolls the field to it.
 * @param {Field} field
 * @param {number | null} [number]
 */
function lightLine(field, number) {
  field.copy.querySelector("[data-lit]")?.removeAttribute("data-lit");
  if (!number) return;
  const plain = field.copy.querySelector(".plain");
  const line = plain ? cutOutLine(plain, number) : field.copy.children[number - 1];
  line?.setAttribute("data-lit", "");
  if (line) showInField(field, line.getBoundingClientRect());
}

/**
 * A very long text is one piece, so the line first needs an element of its own.
 * @param {Element} plain
 * @param {number} number
 */
function cutOutLine(plain, number) {
  const lines = (plain.textContent || "").split(/^/m);
  const line = element("span", {}, lines[number - 1] || "");
  plain.textContent = lines.slice(0, number - 1).join("");
  plain.append(line, lines.slice(number).join(""));
  return line;
}

/**
 * Scrolls the field, and never the page, until `box` shows.
 * @param {Field} field
 * @param {DOMRect} box
 */
function showInField(field, box) {
  const scroller = field.area.closest(".field") || field.element;
  const top = scroller.getBoundingClientRect().top + scroller.clientTop;
  const margin = Math.max(0, Math.min(8, (scroller.clientHeight - box.height) / 2));
  const [above, below] = [box.top - margin - top, box.bottom + margin - top - scroller.clientHeight];
  scroller.scrollTop += Math.round(Math.min(above, Math.max(below, 0)));
}
