/* exported takeInFormerWork */
/* global FIRST_PUPIL, exchange, fill, fingerprint, nameOfKind, site */

/**
 * Turns the items of version 1 into pieces. An item goes only once its pieces are safely stored.
 * @param {Work} work
 * @param {string} prefix
 */
async function takeInFormerWork(work, prefix) {
  const { store } = work;
  const items = exchange(prefix, []).items.filter(([, json]) => readFormerItem(json));
  if (!items.length) return;
  // Firefox shows an item only to its own lesson, which may be opened after a change of pupil.
  const isFirstHere = store.get(`pupil:${FIRST_PUPIL}`) || store.under(`piece:${FIRST_PUPIL}:`).length;
  const pupil = isFirstHere ? FIRST_PUPIL : work.pupil;
  for (const [lesson, json] of items) {
    formerPieces(lesson, json).forEach((piece, index) => {
      // Another tab may be doing the same, and must arrive at the same items.
      const id = `${fingerprint(lesson + json)}-${index}`;
      if (!store.get(`piece:${pupil}:${id}`)) work.put({ ...piece, id }, pupil);
    });
  }
  await store.sync();
  if (!store.isRefusing) exchange(prefix, items.map(([lesson]) => [lesson, null]));
}

/**
 * @param {string} json
 * @returns {{edits: {names: string[], text: string}[], solved: string[]} | undefined}
 */
function readFormerItem(json) {
  try {
    const { edits, solved } = JSON.parse(json);
    const whole = edits.filter((/** @type {any} */ edit) => Array.isArray(edit?.names) && typeof edit.text === "string");
    return { edits: whole.map((/** @type {any} */ edit) => ({ ...edit, names: edit.names.map(String) })), solved: solved.map(String) };
  } catch {
    return undefined;
  }
}

/**
 * @param {string} lesson
 * @param {string} json
 * @returns {Omit<Piece, "id">[]}
 */
function formerPieces(lesson, json) {
  const { edits = [], solved = [] } = readFormerItem(json) || {};
  // It kept no times, but put the latest edit first.
  const base = (/** @type {number} */ index) => ({ title: "", language: "", changed: edits.length - index, unfiled: 1 });
  if (lesson === "_playground") {
    return edits.map(({ names, text }, index) => ({ ...base(index), ...formerDrawing(names[0] || "", text, index), text }));
  }
  const bareTicks = solved.filter((goal) => !edits.some(({ names }) => names.includes(goal)));
  return [...edits, ...bareTicks.map((goal) => ({ names: [goal], text: null }))].map(({ names, text }, index) => {
    const tick = solved.find((goal) => names.includes(goal));
    const kind = tick || nameOfKind(names, "task") ? "exercise" : "example";
    return { ...base(Math.min(index, edits.length)), kind, lesson, isFormer: true, names, text, solved: tick };
  });
}

/**
 * @param {string} name `playground:LANGUAGE:PROGRAM`, with the program of the link that was opened.
 * @param {string} text
 * @param {number} index
 */
function formerDrawing(name, text, index) {
  const [, language = "", ...program] = name.split(":");
  const link = program.join(":") || undefined;
  const title = link ? site.words.shared_drawing : fill(site.words.drawing_number, { number: index + 1 });
  return { kind: /** @type {const} */ ("drawing"), lesson: "", names: [], drawing: fingerprint(name + text), language, title, link };
}
