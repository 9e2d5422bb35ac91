/* exported Course, contentNames, fingerprint, nameOfKind, sureName */

/** The course as it is now: its lessons, and the blocks in them that can hold work. */
class Course {
  /** @param {LessonData[]} lessons */
  constructor(lessons) {
    /** @type {Lesson[]} */
    this.lessons = lessons.map(linkLesson);
    this.byPath = new Map(this.lessons.map((lesson) => [lesson.path, lesson]));
    /** @type {Map<string, Lesson[]>} */
    this.holders = new Map();
    for (const lesson of this.lessons.filter(({ path }) => !path.startsWith("_"))) {
      for (const name of lesson.names) {
        if (!this.holders.get(name)?.push(lesson)) this.holders.set(name, [lesson]);
      }
    }
  }

  /** @param {string} name */
  lessonsWith(name) {
    return this.holders.get(name) || [];
  }

  /**
   * What work must remember of its lesson, to know it again after a change.
   * @param {Lesson} lesson
   * @returns {Layout}
   */
  layoutOf({ names }) {
    return { names, common: names.filter((name) => this.lessonsWith(name).length > 1) };
  }
}

/**
 * @param {LessonData} data
 * @returns {Lesson}
 */
function linkLesson(data) {
  const names = data.spots.flatMap((spot) => spot.names);
  // This one tells apart two lessons of which one holds all that the other does.
  names.push(`all:${fingerprint([data.title, ...names].join("\n"))}`);
  /** @type {Lesson} */
  const lesson = { ...data, names, spots: [] };
  lesson.spots = data.spots.map((spot) => ({ ...spot, lesson, place: `block:${data.path}#${spot.anchor}` }));
  return lesson;
}

/**
 * @param {string[]} names
 * @param {string} kind
 */
function nameOfKind(names, kind) {
  return names.find((name) => name.startsWith(`${kind}:`));
}

/**
 * The name that a block has only as long as its task and its code are unchanged.
 * @param {{names: string[]}} block
 */
function sureName({ names }) {
  return nameOfKind(names, "both") || nameOfKind(names, "code") || "";
}

/** @param {string[]} names */
function contentNames(names) {
  return names.filter((name) => !name.startsWith("label:"));
}

/**
 * Two FNV-1a hashes with different multipliers. Stored keys hold them, so they must not change.
 * @param {string} text
 */
function fingerprint(text) {
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(index), 0x5bd1e995);
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
