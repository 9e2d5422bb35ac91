/* exported blocksAbove, feeds, standsAlone */

/**
 * The blocks that the one at `index` follows on from, with the pupil's edits to them.
 * @param {BlockData[]} blocks
 * @param {number} index
 * @param {(above: number) => string | undefined} [editOf]
 */
function blocksAbove(blocks, index, editOf) {
  return blocks.flatMap((block, above) => {
    const edit = standsAlone(block) || standsAlone(blocks[index]) ? undefined : editOf?.(above);
    return feeds(blocks, above, index) ? [{ source: block.source, seed: block.seed, edit }] : [];
  });
}

/**
 * Exercises and open tasks neither take edits nor give them, so that a target is always the one
 * that the page shows, and an answer draws the same for the teacher.
 * @param {BlockData} block
 */
function standsAlone({ kind }) {
  return kind === "exercise" || kind === "task";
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
