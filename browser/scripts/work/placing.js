/* exported findSpots */
/* global contentNames, nameOfKind, sureName */

/**
 * Pieces that were saved in one lesson, while it had one layout.
 * @typedef {object} Group
 * @property {string} path
 * @property {boolean} isFormer Whether `path` is the lesson's name in version 1.
 * @property {Piece[]} pieces
 * @property {Set<string>} names Of the lesson's blocks at that time, as far as they are known.
 * @property {Set<string>} common Those that are no proof of a move, since other lessons had them too.
 * @property {boolean} hasLayout
 */

/**
 * The block to which each of `pieces` belongs in the course as it is now. One that is in doubt gets none.
 * @param {Course} course
 * @param {Piece[]} pieces
 * @param {(id: string) => Layout | undefined} findLayout
 */
function findSpots(course, pieces, findLayout) {
  const groups = groupPieces(pieces, findLayout);
  const matches = new Map(groups.map((group) => [group, lessonByContent(course, group)]));
  /** @type {Map<Piece, Spot>} */
  const spots = new Map();
  for (const group of groups) {
    const lesson = matches.get(group) || lessonByPath(course, group, matches);
    for (const piece of group.pieces) {
      const spot = sameBlock(piece, lesson) || movedBlock(course, group, piece) || changedBlock(group, piece, lesson);
      if (spot) spots.set(piece, spot);
    }
  }
  return spots;
}

/**
 * @param {Piece[]} pieces
 * @param {(id: string) => Layout | undefined} findLayout
 * @returns {Group[]}
 */
function groupPieces(pieces, findLayout) {
  /** @type {Map<string, Piece[]>} */
  const groups = new Map();
  for (const piece of pieces.filter(({ kind }) => kind !== "drawing")) {
    const key = JSON.stringify([piece.lesson, piece.layout, piece.isFormer]);
    if (!groups.get(key)?.push(piece)) groups.set(key, [piece]);
  }
  return [...groups.values()].map((pieces) => {
    const { lesson: path, layout: id, isFormer = false } = pieces[0];
    const layout = id ? findLayout(id) : undefined;
    const names = new Set(layout?.names || pieces.flatMap((piece) => piece.names));
    const common = new Set(layout?.common || pieces.flatMap(likelyCommon));
    return { path, isFormer, pieces, names, common, hasLayout: !!layout };
  });
}

/**
 * Lessons often share a label, the words of a task, or the starter of an open task.
 * @param {Piece} piece
 */
function likelyCommon({ kind, names }) {
  return names.filter((name) => !name.startsWith("both:") && (kind === "task" || !name.startsWith("code:")));
}

/**
 * The one lesson that has most in common with the group's.
 * @param {Course} course
 * @param {Group} group
 */
function lessonByContent(course, group) {
  if (group.path.startsWith("_")) return course.byPath.get(group.path);
  /** @type {Map<Lesson, string[]>} */
  const shared = new Map();
  for (const name of contentNames([...group.names])) {
    for (const lesson of course.lessonsWith(name)) shared.set(lesson, [...(shared.get(lesson) || []), name]);
  }
  const claims = [...shared].map(([lesson, names]) => {
    const proofs = names.filter((name) => !group.common.has(name)).length;
    const isAlike = unnumbered(lesson.path) === unnumbered(group.path);
    return { lesson, proofs, strength: [proofs, names.length, Number(isHome(group, lesson)), Number(isAlike)] };
  });
  const [best, second] = claims.filter(({ lesson, proofs }) => proofs || isHome(group, lesson)).sort(strongestFirst);
  return second && !strongestFirst(best, second) ? undefined : best?.lesson;
}

/**
 * @param {{strength: number[]}} one
 * @param {{strength: number[]}} other
 */
function strongestFirst(one, other) {
  return other.strength.map((value, index) => value - one.strength[index]).find(Boolean) || 0;
}

/**
 * The lesson at the very same path, unless it is known to have moved there from another.
 * @param {Course} course
 * @param {Group} group
 * @param {Map<Group, Lesson | undefined>} matches
 */
function lessonByPath(course, group, matches) {
  const home = homeOf(course, group);
  const hasMovedIn = home && [...matches].some(([other, lesson]) => lesson === home && !isHome(other, home));
  return hasMovedIn ? undefined : home;
}

/**
 * Blocks that are just alike are numbered in order, so a label tells them apart more surely.
 * @param {Piece} piece
 * @param {Lesson} [lesson]
 */
function sameBlock(piece, lesson) {
  const [name, label] = [sureName(piece), nameOfKind(piece.names, "label")];
  const alike = lesson?.spots.filter((spot) => withoutRepeat(sureName(spot)) === withoutRepeat(name)) || [];
  return alike.find(({ names }) => label && names.includes(label)) || alike.find((spot) => sureName(spot) === name);
}

/**
 * A block that stayed behind when the rest of its lesson moved, or an exercise that moved alone.
 * @param {Course} course
 * @param {Group} group
 * @param {Piece} piece
 */
function movedBlock(course, group, piece) {
  const name = sureName(piece);
  if (group.common.has(name) || group.path.startsWith("_")) return undefined;
  const [only, another] = course.lessonsWith(name);
  const mayMove = piece.kind !== "example" && !another;
  return sameBlock(piece, homeOf(course, group)) || (mayMove ? sameBlock(piece, only) : undefined);
}

/**
 * A block whose task or code the teacher has changed.
 * @param {Group} group
 * @param {Piece} piece
 * @param {Lesson} [lesson]
 */
function changedBlock(group, piece, lesson) {
  if (!lesson) return undefined;
  const label = nameOfKind(piece.names, "label");
  // A block that stood beside the piece's own, or has another label, is another block.
  const mayBeIt = (/** @type {Spot} */ spot) =>
    !group.names.has(sureName(spot)) && (!label || (nameOfKind(spot.names, "label") || label) === label);
  for (const kind of ["label", "code", "task"]) {
    const name = nameOfKind(piece.names, kind);
    const spot = name && isTelling(name, group, lesson) && lesson.spots.find((spot) => spot.names.includes(name) && mayBeIt(spot));
    if (spot) return spot;
  }
  return undefined;
}

/**
 * Whether `name` alone can be trusted to mean the same block in `lesson` as it did in the group.
 * @param {string} name
 * @param {Group} group
 * @param {Lesson} lesson
 */
function isTelling(name, group, lesson) {
  if (name.startsWith("label:")) return isHome(group, lesson) || !group.common.has(name);
  if (group.hasLayout) return isHome(group, lesson) || !group.common.has(name);
  const repeat = `${withoutRepeat(name)}-1`;
  return !group.names.has(repeat) && !lesson.names.includes(repeat);
}

/**
 * @param {Course} course
 * @param {Group} group
 */
function homeOf(course, group) {
  return group.isFormer ? course.lessons.find((lesson) => isHome(group, lesson)) : course.byPath.get(group.path);
}

/**
 * @param {Group} group
 * @param {Lesson} lesson
 */
function isHome({ path, isFormer }, lesson) {
  return path === (isFormer ? lesson.formerName : lesson.path);
}

/** @param {string} path */
function unnumbered(path) {
  return path.replace(/(^|\/)[\d\-_. ]+(?=[^\d\-_. /])/g, "$1");
}

/** @param {string} name */
function withoutRepeat(name) {
  return name.replace(/-\d+$/, "");
}
