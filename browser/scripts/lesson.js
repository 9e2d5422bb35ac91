/* exported openBlocks */
/* global Editor, Followers, Keeper, blocksAbove, feeds, keepBlank, offerOwnAnswers, page, standsAlone, work */

/**
 * The editors that are open, under their blocks' places in the page.
 * @type {Map<number, Editor>}
 */
const editors = new Map();
/** @type {Followers} */
let followers;

/**
 * Opens the block at `anchor`, and every block that has saved work.
 * @param {BlockData[]} blocks
 * @param {string} [anchor]
 */
function openBlocks(blocks, anchor) {
  followers = followers || new Followers(blocks, editors);
  for (const spot of work.course.byPath.get(page.lesson)?.spots || []) {
    const index = blocks.findIndex((block) => block.anchor === spot.anchor);
    const piece = work.shownAt(spot.place);
    const hasWork = piece && (piece.text !== null || piece.resets?.length);
    if ((hasWork || spot.anchor === anchor) && !editors.has(index)) openBlock(blocks, index, spot);
  }
  // Only now, since those that opened above it have moved it.
  const asked = editors.get(blocks.findIndex((block) => block.anchor === anchor));
  asked?.field.focus();
  asked?.fitter.showAll();
}

/**
 * @param {BlockData[]} blocks
 * @param {number} index
 * @param {Spot} spot
 */
function openBlock(blocks, index, spot) {
  const block = blocks[index];
  const outer = document.getElementById(block.anchor);
  const box = outer?.querySelector(".block") || outer;
  if (!outer || !box?.querySelector(".code")) return;
  const keeper = new Keeper(spot.place, block.start, () => work.addressAt(spot));
  const editor = new Editor({
    block,
    keeper,
    wantsSheet: block.kind === "task",
    above: () => blocksAbove(blocks, index, (above) => followers.editOf(above)),
    onGood: () => {
      if (standsAlone(block)) return;
      for (const [below, editor] of editors) if (!standsAlone(blocks[below]) && feeds(blocks, index, below)) editor.redraw();
      followers.redrawSoon();
    },
    onSolved: () => work.isSolved(spot) || keeper.change({ solved: spot.names[0] }),
  });
  followers.restore(index);
  const blank = keepBlank(box);
  const figure = box.querySelector(".result");
  const caption = figure?.querySelector("figcaption > span:not(.files)");
  if (block.goal && figure) editor.adoptTarget(figure);
  else if (caption) editor.sheet.element.append(caption);
  box.textContent = "";
  box.append(editor.element, blank);
  box.classList.add("edited");
  editor.fitter.start(outer.querySelector(".task"));
  const follow = () => {
    outer.classList.toggle("solved", work.isSolved(spot));
    editor.catchUp();
  };
  work.store.listeners.push(follow);
  follow();
  editors.set(index, editor);
  editor.redraw();
  offerOwnAnswers();
}
