/* exported FormLine, quietButton, swatchOf */
/* global TOUCH_SCREEN, element, site */

/** The line under the text: the form of the present instruction, and a way to change the value at the caret. */
class FormLine {
  /**
   * @param {string} id
   * @param {HTMLElement} numberHandle
   * @param {() => void} pickColour
   */
  constructor(id, numberHandle, pickColour) {
    this.form = element("span", { id: `${id}-form`, class: "form-text", dir: "ltr" });
    this.tip = element("span", { id: `${id}-tip`, class: "form-tip" });
    this.numberHandle = numberHandle;
    this.swatch = swatchOf("");
    this.colourButton = quietButton({ class: "colour-button", "aria-haspopup": "dialog" }, pickColour, this.swatch, site.words.change_colour);
    this.element = element("div", { class: "form-line" }, this.form, this.tip, numberHandle, this.colourButton);
    this.show(undefined, false);
  }

  /**
   * @param {Assistance | undefined} help
   * @param {boolean} hasNumbers Whether the program has any.
   */
  show(help, hasNumbers) {
    this.form.textContent = "";
    help?.forms.forEach((parts, index) => {
      if (index) this.form.append(element("span", { class: "or" }, ` ${site.words.or} `));
      this.form.append(...parts.map(([text, kind]) => (kind ? element(kind === "marked" ? "mark" : "em", {}, text) : text)));
    });
    this.numberHandle.hidden = !help?.number;
    this.colourButton.hidden = !help?.swatch;
    this.swatch.style.setProperty("--swatch", help?.swatch?.css || "");
    this.tip.textContent = tipFor(help, hasNumbers);
    this.tip.classList.toggle("whole", !!help?.wantsPoint && !help.number);
    const mark = this.form.querySelector("mark");
    if (mark) requestAnimationFrame(() => (this.form.scrollLeft = mark.offsetLeft + mark.offsetWidth - this.form.clientWidth + 24));
  }
}

/**
 * @param {Assistance | undefined} help
 * @param {boolean} hasNumbers
 */
function tipFor(help, hasNumbers) {
  const { words } = site;
  const hasKeys = !TOUCH_SCREEN.matches;
  if (help?.wantsPoint) return hasKeys ? words.click_picture : words.tap_picture;
  if (help?.number) return hasKeys ? words.number_keys : "";
  if (help?.swatch) return hasKeys ? words.colour_keys : "";
  return hasNumbers && !help?.forms.length ? words.drag_numbers : "";
}

/**
 * A button that Tab passes by, since keys in the text area do the same.
 * @param {Record<string, string>} attributes
 * @param {() => void} action
 * @param {(Node | string)[]} children
 */
function quietButton(attributes, action, ...children) {
  const made = element("button", { type: "button", tabindex: "-1", ...attributes }, ...children);
  made.addEventListener("click", action);
  return made;
}

/** @param {string} css */
function swatchOf(css) {
  const made = element("span", { class: "colour-dot" });
  made.style.setProperty("--swatch", css);
  return made;
}
