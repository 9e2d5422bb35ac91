/* exported Keeper */
/* global newId, work */

/** This many of the texts that Reset took away can be brought back after a reload. */
const MOST_RESETS = 5;

/** Keeps the text of one editor. */
class Keeper {
  /**
   * @param {string} place
   * @param {string} start What the place shows while it has no text of the pupil's.
   * @param {() => Address} address
   */
  constructor(place, start, address) {
    this.place = place;
    this.start = start;
    this.address = address;
    /** The stored text that the editor's own is based on. */
    this.seen = this.text;
  }

  get piece() {
    return work.shownAt(this.place);
  }

  get text() {
    return this.piece?.text ?? this.start;
  }

  /** The stored text, if something other than this editor has changed it. */
  takeNews() {
    return this.text === this.seen ? undefined : (this.seen = this.text);
  }

  /**
   * Does nothing if the stored text is newer, in which case the store's listeners are about to hear.
   * @param {string} text
   * @param {boolean} isReset
   */
  save(text, isReset) {
    work.readPieces();
    if (this.text !== this.seen || text === this.seen) return;
    const { resets = [], changed = 0, unfiled = 0, solved, passed, text: old } = this.piece || {};
    const taken = isReset && this.seen.trim() ? [this.seen] : [];
    this.write({
      text: text === this.start && this.address().kind !== "drawing" ? null : text,
      resets: [...resets.filter((old) => ![text, ...taken].includes(old)), ...taken].slice(-MOST_RESETS),
      passed: solved && (passed ?? old ?? ""),
      // An edit is newer than what it changes, even if this computer's clock is slow.
      changed: Math.max(Date.now(), changed + 1),
      unfiled: unfiled + Math.max(1, text.length - this.seen.length),
    });
    this.seen = text;
  }

  /** @param {Partial<Piece>} change */
  change(change) {
    work.readPieces();
    // A tick is for the text in this editor, which another tab may have changed since.
    this.write(change.solved ? { ...change, passed: this.seen } : change);
  }

  /** @param {Partial<Piece>} change */
  write(change) {
    const old = this.piece || { id: newId(), text: null, changed: Date.now() };
    /** @type {Piece} */
    const piece = { ...old, ...this.address(), ...change };
    // Two tabs may each have begun this text. The one that is not on show must not surface after a Reset.
    const rivals = work.places.get(this.place)?.filter(({ id, isEarlier }) => id !== piece.id && !isEarlier) || [];
    for (const rival of rivals) work.put({ ...rival, isEarlier: true });
    if (piece.text !== null || piece.solved || piece.resets?.length) work.put(piece);
    else work.remove(piece);
    work.store.sync(null);
  }
}
