/* exported openBlocks */
/* global Editor, findEdits, page, saveEdit */

/**
 * The editors that are open, under their blocks' places in the page.
 * @type {Map<number, Editor>}
 */
const editors = new Map();

/**
 * Opens the block at `anchor`, or with none, every block that has saved work.
 * @param {BlockData[]} blocks
 * @param {string} [anchor]
 */
function openBlocks(blocks, anchor) {
  const edits = findEdits(blocks);
  blocks.forEach((block, index) => {
    const isWanted = anchor === undefined ? edits[index] : block.anchor === anchor;
    if (isWanted && !editors.has(index)) openBlock(blocks, index, edits[index]?.text ?? block.start);
    if (block.anchor === anchor) editors.get(index)?.field.focus();
  });
}

/**
 * @param {BlockData[]} blocks
 * @param {number} index
 * @param {string} text
 */
function openBlock(blocks, index, text) {
  const block = blocks[index];
  const outer = document.getElementById(block.anchor);
  const box = outer?.querySelector(".block") || outer;
  if (!outer || !box?.querySelector(".code")) return;
  const editor = new Editor({
    block,
    text,
    wantsSheet: false,
    above: () => blocksAbove(blocks, index),
    save: (text) => saveEdit(blocks, index, text),
    onGood: () => {
      for (const [below, editor] of editors) if (!block.goal && !blocks[below].goal && feeds(blocks, index, below)) editor.redraw();
    },
    onSolved: () => tick(block, outer),
  });
  const figure = box.querySelector(".result");
  const caption = figure?.querySelector("figcaption > span:not(.files)");
  if (block.goal && figure) editor.adoptTarget(figure);
  else if (caption) editor.sheet.element.append(caption);
  box.textContent = "";
  box.append(editor.element);
  outer.classList.toggle("solved", page.read().solved.some((goal) => goal === block.goal));
  editors.set(index, editor);
  editor.redraw();
}

/**
 * A block follows on from the pupil's edits above it. Exercises neither take nor give them, so
 * that a target is always the one that the page shows.
 * @param {BlockData[]} blocks
 * @param {number} index
 */
function blocksAbove(blocks, index) {
  return blocks.flatMap(({ source, seed, goal }, above) => {
    const edit = goal || blocks[index].goal ? undefined : editors.get(above)?.goodText;
    return feeds(blocks, above, index) ? [{ source, seed, edit }] : [];
  });
}

/**
 * @param {BlockData[]} blocks
 * @param {number} above
 * @param {number} below
 */
function feeds(blocks, above, below) {
  const [first, second] = [blocks[above], blocks[below]];
  return above < below && first.runs && first.session === second.session && first.language === second.language;
}

/**
 * @param {BlockData} block
 * @param {Element} exercise
 */
function tick({ goal }, exercise) {
  const work = page.read();
  exercise.classList.add("solved");
  if (!goal || work.solved.includes(goal)) return;
  page.write({ ...work, solved: [...work.solved, goal] });
  page.showTicks();
}
