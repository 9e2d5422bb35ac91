/* exported ColourPicker */
/* global Gesture, TOUCH_SCREEN, boxOfOffset, element, placePopup, quietButton, site, swatchOf */

const PALETTE_COLUMNS = 8;
const PALETTE = `pink lightsalmon khaki lightgreen paleturquoise skyblue plum white
  hotpink orange yellow limegreen turquoise dodgerblue orchid silver
  red chocolate gold green teal blue purple gray
  maroon saddlebrown olive darkgreen darkslategray navy indigo black`.split(/\s+/);
/** @type {Record<string, number>} */
const PALETTE_MOVES = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -PALETTE_COLUMNS, ArrowDown: PALETTE_COLUMNS };

/** Colours with names, and the browser's own picker for all the rest. The text follows at once. */
class ColourPicker {
  /** @param {Typing} typing */
  constructor(typing) {
    this.typing = typing;
    this.field = typing.field;
    /** @type {{swatch: Swatch, gesture: Gesture, hadFocus: boolean} | undefined} */
    this.visit = undefined;
    /** @type {HTMLButtonElement[]} */
    this.buttons = [];
    this.any = element("input", { type: "color" });
    this.any.addEventListener("input", () => this.write(this.any.value));
    this.element = element("div", { class: "typing-popup colour-picker", role: "dialog", tabindex: "-1", "aria-label": site.words.pick_colour, hidden: "" });
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.leave = this.leave.bind(this);
  }

  /** @param {Swatch | null} [swatch] */
  open(swatch) {
    if (!swatch) return false;
    this.close();
    this.field.endComposition();
    const hadFocus = document.activeElement === this.field.area;
    this.visit = { swatch, gesture: new Gesture(this.typing.editor, swatch), hadFocus };
    const present = (this.any.value = solidHex(swatch.css));
    this.buttons = PALETTE.map((name) => quietButton({ "aria-label": name, title: name }, () => this.take(name), swatchOf(name)));
    const palette = element("div", { class: "palette", dir: "ltr" }, ...this.buttons);
    this.element.append(palette, element("label", {}, this.any, site.words.more_colours));
    this.element.hidden = false;
    this.place();
    this.focusOn(Math.max(PALETTE.map(solidHex).indexOf(present), 0));
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, this.leave, true);
    return true;
  }

  place() {
    if (this.visit) placePopup(this.element, boxOfOffset(this.field, this.visit.swatch.start));
  }

  /** @param {number} index */
  focusOn(index) {
    this.buttons.forEach((button, own) => (button.tabIndex = own === index ? 0 : -1));
    this.buttons[index].focus({ preventScroll: true });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const index = this.buttons.findIndex((button) => button === event.target);
    if (event.key === "Escape") this.goBack(true);
    else if (event.key === "Tab" && event.shiftKey === index >= 0) this.goBack();
    else if (index < 0 || !PALETTE_MOVES[event.key]) return;
    else if (!event.altKey && !event.ctrlKey) {
      const next = (index + PALETTE_MOVES[event.key] + PALETTE.length) % PALETTE.length;
      this.focusOn(next);
      this.write(PALETTE[next]);
    }
    event.preventDefault();
  }

  /** @param {string} name */
  take(name) {
    this.write(name);
    this.goBack();
  }

  /** @param {string} colour A name, or `#rrggbb`. */
  write(colour) {
    if (this.visit?.gesture.isOvertaken) return this.goBack();
    this.any.value = solidHex(colour);
    this.visit?.gesture.write(spellColour(colour, this.visit.swatch));
  }

  goBack(isCancelled = false) {
    const { visit } = this;
    this.visit = undefined;
    // On a tablet, the focus would bring up a keyboard that was not there.
    if (visit?.hadFocus || !TOUCH_SCREEN.matches) this.field.area.focus({ preventScroll: true });
    visit?.gesture.finish(isCancelled);
    this.close();
    if (!visit || isCancelled || document.activeElement !== this.field.area) return;
    const caret = this.field.text.length - visit.gesture.around[1].length;
    this.field.area.setSelectionRange(caret, caret);
  }

  /** @param {Event} event */
  leave({ target }) {
    if (target instanceof Node && !this.element.contains(target)) this.close();
  }

  close() {
    for (const type of ["pointerdown", "focusin"]) removeEventListener(type, this.leave, true);
    this.visit?.gesture.finish();
    this.visit = undefined;
    this.element.hidden = true;
    this.element.textContent = "";
  }
}

/**
 * `colour` as the old one was spelt, and as see-through.
 * @param {string} colour
 * @param {Swatch} old
 */
function spellColour(colour, { spelling, opacity }) {
  const hex = solidHex(colour);
  const parts = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  if (spelling === "rgb") return `rgb(${parts.join(", ")}${opacity})`;
  if (spelling === "hsl") return `hsl(${toHsl(parts).map(Math.round).join(", ")}${opacity})`;
  return spelling === "name" && !opacity ? colour : hex + opacity;
}

/** @param {number[]} parts Red, green and blue. */
function toHsl(parts) {
  const [most, least] = [Math.max(...parts), Math.min(...parts)];
  const [range, lightness] = [most - least, (most + least) / 510];
  if (!range) return [0, 0, lightness * 100];
  const top = parts.indexOf(most);
  const sixths = 2 * top + (parts[(top + 1) % 3] - parts[(top + 2) % 3]) / range;
  return [((sixths + 6) % 6) * 60, range / 2.55 / (1 - Math.abs(2 * lightness - 1)), lightness * 100];
}

/** @type {CanvasRenderingContext2D | null} */
let colourReader = null;

/**
 * Any colour of a style sheet as `#rrggbb`, which is how a canvas gives it back.
 * @param {string} css
 */
function solidHex(css) {
  colourReader = colourReader || element("canvas").getContext("2d");
  if (!colourReader || css.startsWith("#")) return css.slice(0, "#rrggbb".length);
  colourReader.fillStyle = css;
  return String(colourReader.fillStyle);
}
