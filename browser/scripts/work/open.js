/* exported openWork, progressIn, work */
/* global Course, Work, element, openStore, page, site, takeInFormerWork, warnBeforeLeaving */

/** @type {Work} */
let work;

/**
 * Reads the pupil's work, and keeps the page's ticks and the pupil's name up to date.
 * @param {BlockData[]} blocks This page's.
 */
async function openWork(blocks) {
  const course = await loadCourse(blocks);
  // Every course on a host, and in some browsers every file, shares one storage.
  const prefix = (/** @type {number} */ version) => `nini:work:${version}:${page.top.pathname}:`;
  work = new Work(await openStore(prefix(2)), course);
  warnBeforeLeaving();
  await takeInFormerWork(work, prefix(1));
  for (const show of [showTicks, showName]) {
    work.store.listeners.push(show);
    show();
  }
}

/**
 * The list of all blocks may be older or newer than this page, which knows its own best.
 * @param {BlockData[]} blocks
 */
async function loadCourse(blocks) {
  /** @type {LessonData[]} */
  const lessons = await page.load(`blocks/all.js?${page.blocks || (page.isMyWork ? Date.now() : "")}`);
  if (!blocks.length) return new Course(lessons);
  const known = lessons.find(({ path }) => path === page.lesson);
  const spots = /** @type {SpotData[]} */ (blocks.filter(({ kind }) => kind));
  const own = { path: page.lesson, formerName: page.lesson, url: "", title: "", ...known, blocks: page.blocks, spots };
  return new Course(known ? lessons.map((lesson) => (lesson === known ? own : lesson)) : [...lessons, own]);
}

function showTicks() {
  const lessons = work.course.lessons.filter(({ url }) => url);
  const byAddress = new Map(lessons.map((lesson) => [new URL(lesson.url, page.top).pathname, lesson]));
  for (const link of document.querySelectorAll(".sidebar a:not([href^='#']), .contents .cards a")) {
    const lesson = byAddress.get(/** @type {HTMLAnchorElement} */ (link).pathname);
    const { solved, all } = progressIn(lesson?.spots || []);
    const text = solved === all ? "✓" : `${solved}/${all}`;
    const old = link.querySelector(".tick");
    if (solved && old?.textContent === text) continue;
    old?.remove();
    const label = `${site.words.solved} ${solved}/${all}`;
    if (solved) link.append(element("span", { class: solved === all ? "tick all" : "tick", role: "img", "aria-label": label }, text));
  }
}

/** @param {Spot[]} spots */
function progressIn(spots) {
  const exercises = spots.filter(({ kind }) => kind === "exercise");
  return { solved: exercises.filter((spot) => work.isSolved(spot)).length, all: exercises.length };
}

/** Where pupils share a login, each must see at a glance whose work this is. */
function showName() {
  const old = page.myWorkLink.querySelector(".pupil");
  const name = work.name.trim();
  if ((old?.textContent || "") === name) return;
  old?.remove();
  if (name) page.myWorkLink.append(element("bdi", { class: "pupil" }, name));
}
