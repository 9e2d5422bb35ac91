/* exported choosePupil, clearPupil, listPupils, pupilForFile */
/* global newId, work */

/** Everybody who has a name or some work here, and the present pupil. */
function listPupils() {
  const named = work.store.under("pupil:").flatMap(([id]) => (work.about(id).name.trim() ? id : []));
  const working = work.store.under("piece:").map(([key]) => key.split(":")[0]);
  const pupils = [...new Set([work.pupil, ...named, ...working])].map((id) => ({ id, name: work.about(id).name.trim() }));
  return pupils.sort((one, other) => one.name.localeCompare(other.name) || one.id.localeCompare(other.id));
}

function choosePupil(id = newId()) {
  work.pupil = id;
  work.store.set("chosen", id);
}

/**
 * A file never joins the work of a pupil with another name. Returns whether the pupil had to change.
 * @param {string} name The one in the file.
 */
function pupilForFile(name) {
  const isSame = (/** @type {string} */ other) => !name.localeCompare(other.replace(/\s+/g, " ").trim(), undefined, { sensitivity: "accent" });
  if (!name || isSame(work.name)) return false;
  const namesake = listPupils().find((pupil) => isSame(pupil.name));
  const isSwitch = !!namesake || !!work.name.trim();
  if (isSwitch) choosePupil(namesake?.id);
  if (!namesake) work.changePupil({ name });
  return isSwitch;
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
