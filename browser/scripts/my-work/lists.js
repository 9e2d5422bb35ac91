/* exported drawingsList, otherWorkList, progressList */
/* global askFirst, bringBack, button, element, fill, linkTo, page, progressIn, site, thumbnail, work */

/** The playground's drawings, and the answers to open tasks. */
function drawingsList() {
  const tasks = work.course.lessons.flatMap(({ spots }) => spots).filter(({ kind }) => kind === "task");
  const answers = tasks.flatMap(({ place }) => work.shownAt(place) || []).filter(({ text }) => text !== null);
  const cards = [...work.drawings.filter(canOpen), ...answers].map((piece) => {
    const spot = work.spotOf(piece);
    const href = spot ? addressOf(spot) : playgroundAt(`#drawing=${piece.drawing}`);
    const title = spot ? spot.lesson.title : piece.title.trim() || site.words.no_name;
    return element("li", {}, element("a", { href }, thumbnail(piece, spot), element("bdi", {}, title)));
  });
  const none = element("p", {}, element("a", { href: playgroundAt("") }, site.words.no_drawings));
  return [element("h2", {}, site.words.my_drawings), cards.length ? element("ul", { class: "cards wall" }, ...cards) : none];
}

/** A row for each lesson, with a mark for each of its exercises. */
function progressList() {
  const lessons = work.course.lessons.filter(({ spots }) => progressIn(spots).all);
  if (!lessons.length) return [];
  const rows = lessons.map(({ title, url, spots }) => {
    const marks = spots.filter(({ kind }) => kind === "exercise").map(exerciseMark);
    return element("li", {}, element("a", { href: new URL(url, page.top).href }, title), element("span", {}, ...marks));
  });
  const total = fill(site.words.solved_of, progressIn(lessons.flatMap(({ spots }) => spots)));
  return [element("h2", {}, site.words.my_progress), element("p", { class: "total" }, total), element("ul", { class: "progress" }, ...rows)];
}

/**
 * @param {Spot} spot
 * @param {number} index
 */
function exerciseMark(spot, index) {
  const isStarted = typeof work.shownAt(spot.place)?.text === "string";
  const [state, sign] = work.isSolved(spot) ? ["solved", "✓"] : isStarted ? ["started", "…"] : ["untried", String(index + 1)];
  const label = fill(site.words[`exercise_${state}`], { number: index + 1, lesson: spot.lesson.title });
  return element("a", { href: addressOf(spot), class: state, "aria-label": label, title: label }, sign);
}

/**
 * Texts that no editor shows: those that lost a merge, and those whose block has gone.
 * @param {() => void} onChange Called after a button has removed itself.
 */
function otherWorkList(onChange) {
  const folds = [...work.places].flatMap(([place, pieces]) => {
    const shown = place.startsWith("none:") ? undefined : work.shownAt(place);
    const isOnShow = (/** @type {Piece} */ piece) => piece === shown && (piece.kind !== "drawing" || canOpen(piece));
    return pieces.filter((piece) => piece.text?.trim() && !isOnShow(piece)).map((piece) => otherWorkFold(piece, place, onChange));
  });
  return folds.length ? [element("h2", {}, site.words.other_work), element("p", {}, site.words.other_work_intro), ...folds] : [];
}

/**
 * @param {Piece} piece
 * @param {string} place
 * @param {() => void} onChange
 */
function otherWorkFold(piece, place, onChange) {
  const spot = work.spotOf(piece);
  const hasPlace = !!spot || (piece.kind === "drawing" && canOpen(piece));
  const language = spot?.language || piece.language || site.firstLanguage;
  const tools = element("p", { class: "tools" });
  const restore = () => {
    bringBack(piece, place);
    onChange();
  };
  const remove = () => {
    work.remove(piece);
    work.store.sync();
    onChange();
  };
  if (hasPlace) tools.append(button(site.words.bring_back, restore));
  if (site.languages.includes(language)) {
    tools.append(element("a", { href: playgroundAt(linkTo(language, piece.text || "")) }, site.words.open_in_playground));
  }
  tools.append(askFirst(site.words.delete, () => site.words.delete_text, remove));
  const title = [spot?.lesson.title || piece.lesson, spot?.title || piece.title].filter(Boolean).join(" · ").replace(/`/g, "");
  const summary = element("summary", {}, element("small", {}, hasPlace ? site.words.earlier_text : site.words.no_place), element("bdi", {}, title));
  return element("details", { class: "other" }, summary, element("pre", { tabindex: "0" }, piece.text || ""), tools);
}

/** @param {Piece} drawing */
function canOpen({ language }) {
  return site.languages.includes(language);
}

/** @param {Spot} spot */
function addressOf({ lesson, anchor }) {
  return `${new URL(lesson.url, page.top)}#${encodeURIComponent(anchor)}`;
}

/** @param {string} fragment */
function playgroundAt(fragment) {
  return new URL(site.playground, page.top).href + fragment;
}
