/* exported FIRST_REAL_TIME, WORK_FILE, saveWorkFile */
/* global findSpots, saveAs, site, sureName, work */

/** `nini mark` reads these files too, and the words are never translated. See docs/saved-work.md. */
const WORK_FILE = { first: "Nini work, version ", version: 1, last: "End of work" };
/** Times before this only give an order, because version 1 of the storage kept none. */
const FIRST_REAL_TIME = 1e9;

/** Downloads all of the pupil's work, and returns the file's name. */
function saveWorkFile() {
  work.store.sync();
  const lines = [
    WORK_FILE.first + WORK_FILE.version,
    ...headerLines({ Name: work.name, Course: site.title, Saved: new Date().toISOString() }),
    ...placesInOrder().flatMap(placeLines),
    "",
    WORK_FILE.last,
    "",
  ];
  const title = [work.name.trim() || site.words.my_work, site.title].join(" - ");
  const name = `${[...title.replace(/[\s\\/:*?"<>|]+/g, " ").replace(/^[. ]+/, "")].slice(0, 60).join("").trim()}.txt`;
  saveAs(name, new Blob([lines.join("\n")], { type: "text/plain;charset=utf-8" }));
  for (const piece of work.pieces.filter(({ unfiled }) => unfiled)) work.put({ ...piece, unfiled: undefined });
  if (work.about().putOff) work.changePupil({ putOff: 0 });
  work.store.sync();
  return name;
}

function placesInOrder() {
  const blocks = work.course.lessons.flatMap(({ spots }) => spots.map(({ place }) => place));
  return [...new Set([...blocks, ...work.places.keys()])].filter((place) => work.places.has(place));
}

/** @param {string} place */
function placeLines(place) {
  const shown = work.shownAt(place);
  return (work.places.get(place) || []).flatMap((piece) => {
    // After a Reset there is no answer, but the tick and the text that was taken away are worth keeping.
    const text = piece.text ?? piece.resets?.[piece.resets.length - 1];
    const isEarlier = piece !== shown || piece.text === null;
    if (!piece.passed || piece.passed === text) return pieceLines(piece, text, isEarlier);
    // `nini mark` trusts no tick, so it needs the text that earned this one.
    const latest = text === undefined ? [] : pieceLines(piece, text, isEarlier, false);
    return [...latest, ...pieceLines(piece, piece.passed, true)];
  });
}

/**
 * A piece is written as its block is now, whatever the block was called when the piece was made.
 * @param {Piece} piece
 * @param {string | undefined} text
 * @param {boolean} isEarlier
 */
function pieceLines(piece, text, isEarlier, hasPassed = true) {
  const spot = work.spotOf(piece);
  const { kind, title, language } = spot || piece;
  const names = spot?.names || safeNames(piece);
  const lesson = spot?.lesson.path || piece.lesson;
  const headers = {
    Kind: kind,
    Id: piece.drawing,
    Lesson: lesson || undefined,
    Language: language || site.firstLanguage,
    Names: names.map((name) => name.replace(/[%\s]/g, encodeURIComponent)).join(" ") || undefined,
    Changed: new Date(piece.changed < FIRST_REAL_TIME ? 0 : piece.changed).toISOString(),
    Solved: hasPassed && piece.solved && piece.solved === names[0] ? "yes" : undefined,
    Earlier: isEarlier ? "yes" : undefined,
  };
  const body = text?.split(/\r\n?|\n/).map((line) => (line ? `| ${line}` : "|")) || [];
  return ["", `== ${oneLine(title || spot?.lesson.title || lesson)}`, ...headerLines(headers), ...body];
}

/**
 * A file holds no layouts, so its reader might give a piece with no block to one that we know is another.
 * @param {Piece} piece
 */
function safeNames(piece) {
  const wouldMislead = findSpots(work.course, [piece], () => undefined).size > 0;
  return wouldMislead ? [sureName(piece)] : piece.names;
}

/** @param {Record<string, string | undefined>} headers */
function headerLines(headers) {
  return Object.entries(headers).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${oneLine(value)}`));
}

/** @param {string} text */
function oneLine(text) {
  return text.replace(/\s*[\n\v\f\r\x85\u2028\u2029]\s*/g, " ").trim();
}
