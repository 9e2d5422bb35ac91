/* exported Sheet, Frame */
/* global element, site */

/** More would bury the pattern that the pupil is making, so they are drawn lightly. */
const MOST_BOLD_OUTLINES = 12;

/** Where a picture is shrunk so far that most points cannot be reached, the round ones can. */
const COARSE_STEP = 5;

/** A picture, with room for rings around its parts and for the coordinates under the pointer. */
class Frame {
  /** @param {HTMLCanvasElement | HTMLImageElement} picture */
  constructor(picture) {
    this.rings = element("div", { class: "rings" });
    this.place = element("span", { class: "place", dir: "ltr" });
    this.outlines = svgElement("svg", { class: "outlines", viewBox: "0 0 10000 10000", preserveAspectRatio: "none", "aria-hidden": "true" });
    this.element = element("div", { class: "frame" }, picture, this.outlines, this.rings, this.place);
    /** @type {Picture["corners"] | undefined} */
    this.corners = undefined;
    for (const type of /** @type {const} */ (["pointerdown", "pointermove"])) {
      this.element.addEventListener(type, (event) => this.pointAt(event));
    }
    // A finger leaves as it lifts, which is just when the numbers can be read.
    this.element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.hidePlace());
  }

  hidePlace() {
    this.place.textContent = "";
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    this.element.style.setProperty("--width", `${width}px`);
    this.element.style.setProperty("--shape", String(width / height));
  }

  /** @param {Area[]} areas */
  ring(areas) {
    const percent = (/** @type {number} */ share) => `${share * 100}%`;
    this.rings.textContent = "";
    for (const [left, top, right, bottom] of areas) {
      const ring = this.rings.appendChild(element("span"));
      Object.assign(ring.style, { left: percent(left), top: percent(top), width: percent(right - left), height: percent(bottom - top) });
    }
  }

  /**
   * A light line under a dark one, so that it shows on any colour.
   * @param {Sight["outline"]} path
   */
  outline(path) {
    this.outlines.textContent = "";
    this.outlines.classList.toggle("many", path.split("M").length - 1 > MOST_BOLD_OUTLINES);
    if (path) this.outlines.append(svgElement("path", { d: path }), svgElement("path", { d: path }));
  }

  /**
   * The coordinates under the pointer.
   * @param {MouseEvent} event
   */
  placeOf({ clientX, clientY }) {
    if (!this.corners) return undefined;
    const box = this.element.getBoundingClientRect();
    const [from, to] = this.corners;
    const shares = [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
    const step = Math.abs(to[0] - from[0]) >= 2.5 * box.width ? COARSE_STEP : 1;
    return shares.map((share, axis) => step * Math.round((from[axis] + share * (to[axis] - from[axis])) / step));
  }

  /** @param {PointerEvent} event */
  pointAt(event) {
    const place = this.placeOf(event);
    if (!this.corners || !place) return;
    const [[from, to], [x, y]] = [this.corners, place];
    this.place.textContent = to[1] < from[1] ? `[${x},${y}]` : `${x}, ${y}`;
    this.place.classList.toggle("low", (y - from[1]) / (to[1] - from[1]) < 0.3);
  }
}

/** What the pupil's program drew and printed. */
class Sheet {
  /** @param {string} title */
  constructor(title) {
    this.canvas = element("canvas", { role: "img" });
    this.frame = new Frame(this.canvas);
    this.printed = element("pre", { class: "printed", tabindex: "0", hidden: "" });
    this.empty = element("p", { class: "empty" }, site.words.nothing_yet);
    this.frame.element.hidden = true;
    this.element = element("div", { class: "result live" }, this.frame.element, this.printed, this.empty);
    if (title) this.element.prepend(element("p", { class: "tag" }, title));
  }

  /**
   * After a mistake, the last good picture stays.
   * @param {Result} result
   */
  show({ failed, printed, picture, bytes }) {
    if (picture) this.draw(picture, bytes);
    if (!failed) this.frame.element.hidden = !picture;
    if (!failed || printed) {
      this.printed.textContent = printed;
      this.printed.hidden = !printed;
    }
    this.empty.hidden = !this.frame.element.hidden || !this.printed.hidden;
  }

  /**
   * @param {Picture} picture
   * @param {ArrayBuffer} bytes
   */
  draw({ width, height, corners, description }, bytes) {
    if (width !== this.canvas.width || height !== this.canvas.height) Object.assign(this.canvas, { width, height });
    this.canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(bytes), width, height), 0, 0);
    this.canvas.setAttribute("aria-label", description);
    this.frame.resize(width, height);
    this.frame.corners = corners;
  }

  /** Gives a way to bring back the present picture, over another of its size. */
  remember() {
    const [context, description] = [this.canvas.getContext("2d"), this.canvas.getAttribute("aria-label")];
    const pixels = context?.getImageData(0, 0, this.canvas.width, this.canvas.height);
    return () => {
      if (pixels) context?.putImageData(pixels, 0, 0);
      this.canvas.setAttribute("aria-label", description || "");
    };
  }
}

/**
 * @param {string} tag An element of SVG.
 * @param {Record<string, string>} attributes
 */
function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}
