/* exported FIRST_PUPIL, Work, newId */
/* global findSpots, fingerprint */

const FIRST_PUPIL = "1";

/**
 * One pupil's work. Each piece is an item of its own, so that two tabs never write over each other's.
 * A piece belongs to a *place*: a block, or a drawing. A place shows one, and keeps any others.
 */
class Work {
  /**
   * @param {Store} store
   * @param {Course} course
   */
  constructor(store, course) {
    this.store = store;
    this.course = course;
    /** It does not follow another tab's switch, or one pupil's text could be saved as the next one's. */
    this.pupil = this.chosenPupil;
    /** @type {{revision: number, pupil: string, places: Map<string, Piece[]>, spots: Map<Piece, Spot>} | undefined} */
    this.sorted = undefined;
  }

  /** The pupil who was last chosen, in any tab. */
  get chosenPupil() {
    return String(this.store.get("chosen") ?? FIRST_PUPIL);
  }

  get name() {
    return this.about().name;
  }

  /** @returns {Pupil} */
  about(pupil = this.pupil) {
    const { name = "", putOff = 0 } = this.store.get(`pupil:${pupil}`) || {};
    return { name: String(name), putOff: Number(putOff) };
  }

  /** @param {Partial<Pupil>} change */
  changePupil(change) {
    this.store.set(`pupil:${this.pupil}`, { ...this.about(), ...change });
  }

  /** Each place's pieces, the best first. A piece that fits no block has a place to itself. */
  get places() {
    return this.sort().places;
  }

  /**
   * Any pupil's pieces, in no order.
   * @param {string} pupil
   * @returns {Piece[]}
   */
  piecesOf(pupil) {
    return this.store.under(`piece:${pupil}:`).map(([id, piece]) => ({ ...piece, id })).filter(isPiece);
  }

  get pieces() {
    return [...this.places.values()].flat();
  }

  /** @param {Piece} piece */
  spotOf(piece) {
    return this.sort().spots.get(piece);
  }

  /**
   * The piece that `place` shows.
   * @param {string} place
   */
  shownAt(place) {
    return this.places.get(place)?.find(({ isEarlier }) => !isEarlier);
  }

  /** @param {Spot} spot */
  isSolved({ kind, names: [goal], place }) {
    return kind === "exercise" && !!this.places.get(place)?.some(({ solved }) => solved === goal);
  }

  /** The playground's, the last changed first. */
  get drawings() {
    const shown = [...this.places.keys()].flatMap((place) => this.shownAt(place) || []);
    return shown.filter(({ kind }) => kind === "drawing").sort((one, other) => other.changed - one.changed);
  }

  /**
   * What a piece must say of itself, for it to belong to `spot`.
   * @param {Spot} spot
   */
  addressAt({ kind, language, title, names, lesson }) {
    const layout = this.course.layoutOf(lesson);
    const id = fingerprint(JSON.stringify(layout));
    if (!this.store.get(`layout:${id}`)) this.store.set(`layout:${id}`, layout);
    return { kind, language, title, names, lesson: lesson.path, layout: id, isFormer: undefined };
  }

  /** @param {Piece} piece */
  put({ id, ...piece }, pupil = this.pupil) {
    this.store.set(`piece:${pupil}:${id}`, piece);
  }

  /** @param {Piece} piece */
  remove({ id }) {
    this.store.set(`piece:${this.pupil}:${id}`, null);
  }

  /** Reads only this pupil's pieces, which is quick enough for every key. */
  readPieces() {
    this.store.sync(`piece:${this.pupil}:`);
  }

  sort() {
    const { store, pupil } = this;
    if (this.sorted?.revision === store.revision && this.sorted.pupil === pupil) return this.sorted;
    const pieces = this.piecesOf(pupil);
    const findLayout = (/** @type {string} */ id) => [store.get(`layout:${id}`)].find(isLayout);
    const spots = findSpots(this.course, pieces, findLayout);
    // Work that has come from another lesson never hides what was done in this one.
    const rank = (/** @type {Piece} */ piece) =>
      4 * Number(!!piece.isEarlier) + 2 * Number(piece.text === null) + Number(piece.lesson !== spots.get(piece)?.lesson.path);
    pieces.sort((one, other) => rank(one) - rank(other) || other.changed - one.changed);
    /** @type {Map<string, Piece[]>} */
    const places = new Map();
    for (const piece of pieces) {
      const place = piece.kind === "drawing" ? `drawing:${piece.drawing}` : spots.get(piece)?.place || `none:${piece.id}`;
      if (!places.get(place)?.push(piece)) places.set(place, [piece]);
    }
    return (this.sorted = { revision: store.revision, pupil, places, spots });
  }
}

/**
 * @param {any} piece
 * @returns {piece is Piece}
 */
function isPiece(piece) {
  const { kind, lesson, title, language, names, text, changed, resets = [], passed = "" } = piece;
  return areTexts([kind, lesson, title, language, text ?? "", passed]) && areTexts(names) && areTexts(resets) && Number.isFinite(changed);
}

/**
 * @param {any} layout
 * @returns {layout is Layout}
 */
function isLayout(layout) {
  return areTexts(layout?.names) && areTexts(layout.common);
}

/** @param {unknown} list */
function areTexts(list) {
  return Array.isArray(list) && list.every((item) => typeof item === "string");
}

function newId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((half) => half.toString(36)).join("");
}
