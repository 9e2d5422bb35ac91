/* exported bringBack, mergeFile */
/* global findSpots, site, sureName, work */

/**
 * Adds a file's pieces to the pupil's. Where both have a text, the newer shows and the other is kept.
 * Returns how many were new, and how many of those are not on show.
 * @param {WorkFile} file
 */
function mergeFile({ course, pieces }) {
  // In another course, the same path means nothing.
  const inCourse = (/** @type {Piece} */ piece) => ({ ...piece, lesson: piece.lesson && `${course}: ${piece.lesson}` });
  const incoming = course && course !== site.title.replace(/\s+/g, " ").trim() ? pieces.map(inCourse) : pieces;
  const spots = findSpots(work.course, incoming, () => undefined);
  // Storing a piece sorts them all again, so the places are followed here.
  const places = new Map([...work.places].map(([place, kept]) => [place, [...kept]]));
  const strays = [...places].flatMap(([place, kept]) => (place.startsWith("none:") ? kept : []));
  const tally = { added: 0, aside: 0 };
  for (const read of incoming) {
    const spot = spots.get(read);
    const piece = spot ? { ...read, ...work.addressAt(spot) } : read;
    const place = spot?.place || (piece.drawing && `drawing:${piece.drawing}`);
    if (place && !places.has(place)) places.set(place, []);
    const rivals = places.get(place || "") || strays.filter((stray) => sureName(stray) === sureName(piece));
    const outcome = mergePiece(piece, rivals, !!place);
    if (outcome !== "known") tally.added++;
    if (outcome === "aside") tally.aside++;
  }
  return tally;
}

/**
 * @param {Piece} piece
 * @param {Piece[]} rivals The pieces of its place, the best first. They are kept up to date.
 * @param {boolean} hasPlace
 * @returns {"known" | "shown" | "aside"} With "aside", either it or the text that it replaced is not on show.
 */
function mergePiece(piece, rivals, hasPlace) {
  const shown = rivals.find(({ isEarlier, text }) => !isEarlier && text !== null);
  const wins = hasPlace && !piece.isEarlier && piece.text !== null && (!shown || piece.changed > shown.changed);
  const hasKept = (/** @type {Piece} */ { resets = [], passed }) => piece.isEarlier && piece.text && [...resets, passed].includes(piece.text);
  const twin = rivals.find((rival) => rival.text === piece.text || hasKept(rival));
  const store = (/** @type {Piece} */ changed) => {
    const index = rivals.findIndex(({ id }) => id === changed.id);
    rivals.splice(index < 0 ? rivals.length : index, 1, changed);
    work.put(changed);
  };
  const solved = piece.solved || twin?.solved;
  const passed = (piece.solved && piece.text) || twin?.passed;
  if (twin && !wins) {
    if (solved !== twin.solved || passed !== twin.passed) store({ ...twin, solved, passed });
    return "known";
  }
  // The newcomer is stored first, so that a full storage loses nothing that was in it.
  store({ ...twin, ...piece, id: twin?.id || piece.id, solved, passed, isEarlier: hasPlace ? !wins || undefined : piece.isEarlier });
  if (twin && twin === shown) return "known";
  if (wins && shown) store({ ...shown, isEarlier: true });
  return (wins && !shown) || piece.text === null ? "shown" : "aside";
}

/**
 * Makes an earlier text the one that its place shows, and keeps the one that showed.
 * @param {Piece} piece
 * @param {string} place
 */
function bringBack(piece, place) {
  const [shown, spot] = [work.shownAt(place), work.spotOf(piece)];
  const changed = Math.max(Date.now(), (shown?.changed || 0) + 1);
  work.put({ ...piece, ...(spot && work.addressAt(spot)), isEarlier: undefined, changed, unfiled: 1 });
  if (shown) work.put({ ...shown, isEarlier: true });
  work.store.sync();
}
