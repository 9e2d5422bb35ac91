/* exported ownerOf */
/* global FIRST_REAL_TIME, fill, listPupils, newId, pupilsCalled, question, site, work */

/**
 * The pupil, old or new, whose work a file is to join. Two pupils' work is never mixed on a guess.
 * @param {WorkFile} file
 * @param {string} fileName
 * @param {(question: HTMLElement) => void} show
 * @returns {Promise<string>}
 */
async function ownerOf(file, fileName, show) {
  const present = work.pupil;
  const namesakes = pupilsCalled(file.name);
  const ask = (/** @type {string} */ key, /** @type {string[][]} */ answers) =>
    new Promise((resolve) => {
      const text = fill(site.words[key], { file: fileName, name: file.name });
      show(question(text, answers.map(([label, pupil]) => [label, () => resolve(pupil)])));
    });
  if (namesakes.length === 1) return namesakes[0].id;
  if (namesakes.length) {
    const [only, another] = namesakes.filter(({ id }) => sharesWork(file, id));
    if (only && !another) return only.id;
    const answers = namesakes.map(({ id, label }) => [fill(site.words.add_to_pupil, { name: label }), id]);
    return ask("file_of_namesakes", [...answers, [site.words.file_not_mine, newId()]]);
  }
  if (file.name && work.name.trim()) return newId();
  const isBlank = !file.name && !file.pieces.length;
  if (isBlank || sharesWork(file, present)) return present;
  // A file that was saved here, or opened here before, has its pupil already.
  const known = listPupils().find(({ id, name }) => !(name && file.name) && sharesWork(file, id));
  if (!work.pieces.length) return known?.id || present;
  return ask(file.name ? "is_named_file_yours" : "is_file_yours", [
    [site.words.file_is_mine, present],
    [site.words.file_not_mine, known?.id || newId()],
  ]);
}

/**
 * No two pupils type the same text in the same millisecond.
 * @param {WorkFile} file
 * @param {string} pupil
 */
function sharesWork(file, pupil) {
  const stamp = (/** @type {Piece} */ { changed, text }) => `${changed} ${text}`;
  const stamps = new Set(work.piecesOf(pupil).filter(({ changed }) => changed >= FIRST_REAL_TIME).map(stamp));
  return file.pieces.some((piece) => stamps.has(stamp(piece)));
}
