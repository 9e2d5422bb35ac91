/* exported TOUCH_SCREEN, boxOfOffset, offsetAtPointer, partAtPointer, placePopup, startOfRow */
// Where the text is on the screen. A text area cannot say, but its coloured copy can.

const TOUCH_SCREEN = matchMedia("(pointer: coarse)");
const POPUP_MARGIN = 4;
/** A finger is wider than a digit. */
const FINGER_REACH = 10;

/**
 * The nearest piece of the copy that matches `selector`, if the pointer is on it.
 * @param {Field} field
 * @param {string} selector
 * @param {MouseEvent} event
 */
function partAtPointer(field, selector, { clientX, clientY }, isFinger = false) {
  const reach = isFinger ? FINGER_REACH : 0;
  let [nearest, least] = [/** @type {Element | undefined} */ (undefined), Infinity];
  for (const part of rowAtHeight(field, clientY).querySelectorAll(selector)) {
    const { left, right, top, bottom } = part.getBoundingClientRect();
    const distance = Math.max(left - clientX, clientX - right, top - clientY, clientY - bottom);
    if (distance <= reach && distance < least) [nearest, least] = [part, distance];
  }
  return nearest;
}

/**
 * Where a click would put the caret.
 * @param {Field} field
 * @param {{clientX: number, clientY: number}} pointer
 */
function offsetAtPointer(field, { clientX, clientY }) {
  const row = rowAtHeight(field, clientY);
  const halfLine = parseFloat(getComputedStyle(row).lineHeight) / 2;
  const isPast = (/** @type {number} */ column) => {
    const { left, right, top, bottom } = boxOfCharacter(row, column);
    const below = (top + bottom) / 2 - clientY;
    return below > halfLine || (below > -halfLine && (left + right) / 2 > clientX);
  };
  return startOfRow(field, row) + firstThat(row.textContent?.length || 0, isPast);
}

/**
 * The box of the character at `offset`, or of the last on its line.
 * @param {Field} field
 * @param {number} offset
 */
function boxOfOffset(field, offset) {
  const before = field.text.slice(0, offset);
  // A very long text is all one row.
  const rows = field.copy.querySelector(".plain") ? [before] : before.split("\n");
  const row = field.copy.children[rows.length - 1] || field.copy;
  return boxOfCharacter(row, Math.min(rows[rows.length - 1].length, (row.textContent?.length || 0) - 1));
}

/**
 * @param {Field} field
 * @param {Element} row
 */
function startOfRow(field, row) {
  const above = field.text.split("\n", [...field.copy.children].indexOf(row));
  return above.reduce((length, line) => length + line.length + 1, 0);
}

/**
 * Puts a fixed `popup` under `anchor`, or over it if it would pass `floor` or leave the screen.
 * @param {HTMLElement} popup
 * @param {{left: number, top: number, bottom: number}} anchor
 */
function placePopup(popup, anchor, floor = Infinity) {
  // A tablet's keyboard covers a part of the window.
  const { offsetLeft, offsetTop, width, height } = window.visualViewport || { offsetLeft: 0, offsetTop: 0, width: innerWidth, height: innerHeight };
  Object.assign(popup.style, { left: "0", top: "0" });
  const own = popup.getBoundingClientRect();
  const [under, over] = [anchor.bottom + POPUP_MARGIN, anchor.top - POPUP_MARGIN - own.height];
  const fitsUnder = under + own.height <= Math.min(floor, offsetTop + height);
  const lowest = Math.max(offsetTop, offsetTop + height - own.height);
  const top = fitsUnder || over < offsetTop ? Math.min(under, lowest) : over;
  const left = Math.max(offsetLeft + POPUP_MARGIN, Math.min(anchor.left, offsetLeft + width - own.width - POPUP_MARGIN));
  Object.assign(popup.style, { left: `${left - own.left}px`, top: `${top - own.top}px` });
}

/**
 * @param {Field} field
 * @param {number} y
 */
function rowAtHeight({ copy: { children: rows } }, y) {
  return rows[firstThat(rows.length - 1, (index) => rows[index].getBoundingClientRect().bottom > y)];
}

/**
 * @param {Element} row
 * @param {number} column
 */
function boxOfCharacter(row, column) {
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  for (let left = column; column >= 0 && walker.nextNode(); ) {
    const text = /** @type {Text} */ (walker.currentNode);
    if (left < text.length) {
      const range = new Range();
      range.setStart(text, left);
      range.setEnd(text, left + 1);
      return range.getBoundingClientRect();
    }
    left -= text.length;
  }
  return row.getBoundingClientRect();
}

/**
 * The first number below `count` that passes, as do all after it; or else `count`.
 * @param {number} count
 * @param {(index: number) => boolean} passes
 */
function firstThat(count, passes) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
