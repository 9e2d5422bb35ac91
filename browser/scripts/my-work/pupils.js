/* exported choosePupil, clearPupil, isSameName, listPupils, pupilsCalled */
/* global FIRST_REAL_TIME, fill, newId, site, work */

const LONGEST_TITLE = 30;

/** @typedef {{id: string, name: string, label: string}} Listed No two have the same label. */

/**
 * Everybody who has a name or some work here, and the present pupil.
 * @returns {Listed[]}
 */
function listPupils() {
  const named = work.store.under("pupil:").flatMap(([id]) => (work.about(id).name.trim() ? id : []));
  const working = work.store.under("piece:").map(([key]) => key.split(":")[0]);
  const pupils = [...new Set([work.pupil, ...named, ...working])].map((id) => ({ id, name: work.about(id).name.trim() }));
  pupils.sort((one, other) => one.name.localeCompare(other.name) || one.id.localeCompare(other.id));
  const labels = pupils.map(({ id, name }) => {
    const hasNamesake = pupils.some((other) => other.id !== id && isSameName(other.name, name));
    return `${name || site.words.no_name}${hasNamesake ? ` (${lastWorkOf(id)})` : ""}`;
  });
  return pupils.map((pupil, index) => {
    const repeats = labels.slice(0, index).filter((label) => label === labels[index]).length;
    return { ...pupil, label: repeats ? `${labels[index]} ${repeats + 1}` : labels[index] };
  });
}

/**
 * What a pupil did last, and when, by which they can tell their work from a namesake's.
 * @param {string} pupil
 */
function lastWorkOf(pupil) {
  const [last] = work.piecesOf(pupil).sort((one, other) => other.changed - one.changed);
  if (!last) return site.words.no_work_yet;
  const letters = [...(last.title.replace(/`/g, "").trim() || last.lesson)];
  const title = letters.slice(0, LONGEST_TITLE).join("") + (letters.length > LONGEST_TITLE ? "…" : "");
  if (last.changed < FIRST_REAL_TIME) return title;
  // An English site keeps the browser's own way to write a date.
  const language = site.packed.messages && document.documentElement.lang.match(/^[a-z]{2,3}/i)?.[0];
  const time = new Date(last.changed).toLocaleString(language, { day: "numeric", month: "short", hour: "numeric", minute: "numeric" });
  return fill(site.words.last_work, { title, time });
}

/**
 * @param {string} one
 * @param {string} other
 */
function isSameName(one, other) {
  const tidy = (/** @type {string} */ name) => name.replace(/\s+/g, " ").trim();
  return !tidy(one).localeCompare(tidy(other), undefined, { sensitivity: "accent" });
}

/** @param {string} name */
function pupilsCalled(name) {
  return name.trim() ? listPupils().filter((pupil) => isSameName(pupil.name, name)) : [];
}

function choosePupil(id = newId()) {
  work.pupil = id;
  work.store.set("chosen", id);
}

/** Removes the present pupil's name and work. Whoever comes next starts afresh, and not as somebody else. */
function clearPupil() {
  const { store, pupil } = work;
  store.sync();
  for (const [id] of store.under(`piece:${pupil}:`)) store.set(`piece:${pupil}:${id}`, null);
  store.set(`pupil:${pupil}`, null);
  const inUse = new Set(store.under("piece:").map(([, piece]) => piece.layout));
  for (const [id] of store.under("layout:").filter(([id]) => !inUse.has(id))) store.set(`layout:${id}`, null);
  choosePupil();
}
