/* exported OptionList */
/* global TOUCH_SCREEN, boxOfOffset, element, placePopup, site, swatchOf */

/** What could be typed next. No option is chosen until an arrow key chooses one, so Enter and Tab do as ever. */
class OptionList {
  /** @param {Typing} typing */
  constructor(typing) {
    this.typing = typing;
    this.field = typing.field;
    this.list = element("div", { id: `${typing.id}-options`, role: "listbox", tabindex: "0", "aria-label": site.words.suggestions });
    this.foot = element("div", { class: "form-text", "aria-hidden": "true" });
    this.element = element("div", { class: "typing-popup option-list", dir: "ltr", hidden: "" }, this.list, this.foot);
    /** @type {Assistance["options"]} */
    this.options = null;
    this.chosen = -1;
    /** Where the word starts whose list was closed with Escape. */
    this.refusedAt = -1;
    /** @type {(() => void) | undefined} */
    this.onClose = undefined;
    this.field.area.setAttribute("aria-autocomplete", "list");
    this.field.area.setAttribute("aria-haspopup", "listbox");
    this.field.area.setAttribute("aria-controls", this.list.id);
    this.list.addEventListener("click", ({ target }) => this.pick([...this.list.children].findIndex((row) => row.contains(/** @type {Node} */ (target)))));
  }

  /** @param {Assistance["options"]} [options] */
  show(options) {
    if (options && options.start !== this.refusedAt) this.refusedAt = -1;
    this.choose(-1);
    this.options = (this.refusedAt < 0 && options) || null;
    this.element.hidden = !this.options;
    this.list.textContent = "";
    if (!this.options) {
      if (this.onClose) setTimeout(this.onClose);
      this.onClose = undefined;
      return;
    }
    this.list.append(...this.options.items.map((item, index) => optionRow(item, `${this.list.id}-${index}`)));
    // Measuring now would lay the page out before the picture has been asked for.
    requestAnimationFrame(() => {
      if (this.options && this.chosen < 0) this.list.scrollTo(0, 0);
      this.place();
    });
  }

  get isOpen() {
    return !!this.options;
  }

  /** Settles when the open list closes. Of those who wait, only the last is told. */
  closed() {
    return new Promise((resolve) => (this.onClose = () => resolve(undefined)));
  }

  place() {
    if (!this.options) return;
    const word = boxOfOffset(this.field, this.options.start);
    const room = this.field.element.getBoundingClientRect();
    this.element.style.visibility = word.bottom < room.top || word.top > room.bottom ? "hidden" : "";
    // On a touch screen it is one row, which keeps clear of the form and the keys.
    const isRow = TOUCH_SCREEN.matches;
    const form = this.typing.formLine.form;
    this.element.style.maxWidth = isRow ? `${room.width}px` : "";
    this.foot.textContent = "";
    if (!isRow) this.foot.append(...form.cloneNode(true).childNodes);
    if (isRow) placePopup(this.element, { left: room.left, top: word.top, bottom: word.bottom }, room.bottom);
    else placePopup(this.element, word);
    // The form is repeated only where the list hides it.
    const [own, line] = [this.element, form].map((part) => part.getBoundingClientRect());
    if (own.top < line.bottom && own.bottom > line.top) return;
    this.foot.textContent = "";
    if (!isRow) placePopup(this.element, word);
  }

  /**
   * Says whether the key was for the list.
   * @param {KeyboardEvent} event
   */
  onKey({ key, shiftKey }) {
    if (!this.options) return false;
    const hasChoice = this.chosen >= 0;
    if (key === "Escape") {
      this.refusedAt = this.options.start;
      this.show();
    } else if (key === "ArrowDown" && !shiftKey) this.choose((this.chosen + 1) % this.options.items.length);
    else if (key === "ArrowUp" && hasChoice) this.choose(this.chosen - 1);
    else if ((key === "Enter" || key === "Tab") && hasChoice && !shiftKey) this.pick(this.chosen);
    else {
      if (key === "Tab" || key === "ArrowUp") this.show();
      return false;
    }
    return true;
  }

  /** @param {number} index Below 0 for none. */
  choose(index) {
    this.list.children[this.chosen]?.setAttribute("aria-selected", "false");
    this.chosen = index;
    const row = this.list.children[index];
    if (!row) return this.field.area.removeAttribute("aria-activedescendant");
    row.setAttribute("aria-selected", "true");
    row.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.field.area.setAttribute("aria-activedescendant", row.id);
  }

  /** @param {number} index */
  pick(index) {
    const [start, text] = [this.options?.start, this.options?.items[index]?.text];
    if (!text) return;
    this.field.replace(text, start, this.field.area.selectionEnd);
    this.typing.refresh(text.endsWith(" "));
    if (!text.endsWith(" ")) this.show();
  }
}

/**
 * @param {OptionItem} item
 * @param {string} id
 */
function optionRow({ text, detail, swatch }, id) {
  const row = element("div", { id, role: "option", "aria-selected": "false" }, element("span", {}, text.trim()));
  if (swatch) row.prepend(swatchOf(swatch));
  if (detail) row.append(element("small", {}, detail));
  return row;
}
