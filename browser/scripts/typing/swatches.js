/* exported addSwatches, watchSwatches */
/* global element, partAtPointer, startOfRow, swatchOf */

/**
 * Puts a dot for each colour after the end of its line, where it moves no text.
 * @param {Engine} engine
 * @param {Element[]} rows New lines of the coloured copy.
 */
function addSwatches(engine, rows) {
  const likely = rows.filter((row) => row.querySelector(".o, .s, .b"));
  const found = likely.length ? engine.ask("swatches", { lines: likely.map((row) => row.textContent) })?.swatches : [];
  found?.forEach((swatches, index) => {
    const dots = swatches.map(({ css, start }) => {
      const dot = swatchOf(css);
      dot.dataset.column = String(start);
      return dot;
    });
    if (dots.length) likely[index].append(element("span", { class: "line-swatches" }, ...dots));
  });
}

/**
 * The dots lie under the text area, so it takes their clicks.
 * @param {Field} field
 * @param {(offset: number) => void} open
 */
function watchSwatches(field, open) {
  let isFinger = false;
  /** @type {Element | undefined} */
  let pressed;
  const dotUnder = (/** @type {MouseEvent} */ event) => partAtPointer(field, ".colour-dot", event, isFinger);
  field.area.addEventListener("pointerdown", ({ pointerType }) => (isFinger = pointerType === "touch"));
  field.area.addEventListener("mousedown", (event) => {
    pressed = event.button || event.shiftKey ? undefined : dotUnder(event);
    if (pressed) event.preventDefault();
  });
  field.area.addEventListener("click", (event) => {
    const row = pressed?.closest("div");
    if (row && pressed === dotUnder(event)) open(startOfRow(field, row) + Number(pressed?.getAttribute("data-column")));
  });
}
