/* exported findEdits, saveEdit */
/* global page */

/**
 * The saved edit of each of `blocks`, if it has one. A teacher may have changed the lesson since,
 * so every block tries its surest kind of name before any block tries a weaker one.
 * @param {{names: string[]}[]} blocks
 * @returns {(Edit | undefined)[]}
 */
function findEdits(blocks) {
  const free = new Set(page.read().edits);
  /** @type {(Edit | undefined)[]} */
  const found = blocks.map(() => undefined);
  for (const kind of ["label:", "both:", "code:", "task:", "playground:"]) {
    blocks.forEach(({ names }, index) => {
      const name = found[index] ? undefined : names.find((name) => name.startsWith(kind));
      const edit = name && [...free].find((edit) => edit.names.includes(name));
      if (edit && free.delete(edit)) found[index] = edit;
    });
  }
  return found;
}

/**
 * Keeps `text` for one of `blocks`, and returns whether the browser took it. Edits whose blocks
 * have gone are left alone, since a teacher may bring them back.
 * @param {{names: string[], start: string}[]} blocks
 * @param {number} index
 * @param {string} text
 */
function saveEdit(blocks, index, text) {
  const { names, start } = blocks[index];
  const oldNames = findEdits(blocks)[index]?.names.join();
  const work = page.read();
  const others = work.edits.filter((edit) => edit.names.join() !== oldNames);
  return page.write({ ...work, edits: text === start ? others : [{ names, text }, ...others] });
}
