/* exported PART_MARK, drawingRequests */

/**
 * A comment that holds only this cuts a drawing into parts, which run as a lesson's blocks do.
 * Stored drawings and links hold it, so it must not change.
 */
const PART_MARK = "---- %% ----";
const PART_LINE = /^(?:\/\/|#|\/\*) ---- %% ----(?: \*\/)? *$/m;

/**
 * A request for each part of a drawing. The last one gives its picture.
 * @param {string} language
 * @param {string} text
 * @returns {RunRequest[]}
 */
function drawingRequests(language, text) {
  let linesBefore = "";
  const blocks = text.split(PART_LINE).map((part) => {
    // So that each line keeps its number.
    const edit = linesBefore + part;
    linesBefore = edit.replace(/[^\n]/g, "");
    return { source: "", seed: null, edit };
  });
  return blocks.map((block, index) => {
    const isLast = index === blocks.length - 1;
    return { language, above: blocks.slice(0, index), block, isExercise: false, wantsSheet: isLast, grid: false, goal: isLast ? "pixels" : "verdict" };
  });
}
