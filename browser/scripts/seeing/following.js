/* exported Followers */
/* global Engine, Sheet, blocksAbove, element, messageNote, resultPrint, standsAlone */

/** The picture that is being typed comes first. */
const FOLLOW_PAUSE_MS = 200;

/** Redraws the blocks that have no editor open, when an edit above changes what they show. */
class Followers {
  /**
   * @param {BlockData[]} blocks
   * @param {Map<number, Editor>} editors
   */
  constructor(blocks, editors) {
    this.blocks = blocks;
    this.editors = editors;
    /**
     * The `resultPrint` of each block as the lesson has it.
     * @type {Map<number, string>}
     */
    this.written = new Map();
    /** @type {Map<number, {shown: HTMLElement, print: string}>} */
    this.redrawn = new Map();
    this.turn = 0;
    this.timer = 0;
  }

  /**
   * The pupil's last good text for a block, if it is not the lesson's.
   * @param {number} index
   */
  editOf(index) {
    const text = this.editors.get(index)?.goodText;
    return text === this.blocks[index].start ? undefined : text;
  }

  redrawSoon() {
    const turn = ++this.turn;
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      for (const [index, block] of this.blocks.entries()) {
        const isFollower = block.runs && block.showsResult && !standsAlone(block) && !this.editors.has(index);
        if (isFollower && turn === this.turn) await this.redraw(index, turn);
      }
    }, FOLLOW_PAUSE_MS);
  }

  /**
   * @param {number} index
   * @param {number} turn
   */
  async redraw(index, turn) {
    const { language, source, seed, grid } = this.blocks[index];
    const above = blocksAbove(this.blocks, index, (other) => this.editOf(other));
    if (above.every(({ edit }) => edit === undefined)) return this.restore(index);
    const engine = new Engine(language);
    const run = async (/** @type {RunRequest["above"]} */ above) => {
      let result;
      while (!result && turn === this.turn) {
        result = await engine.run(this, { language, above, block: { source, seed }, isExercise: false, wantsSheet: false, grid, goal: "pixels", givesWay: true });
      }
      return result;
    };
    if (!this.written.has(index)) {
      const written = await run(blocksAbove(this.blocks, index));
      if (written) this.written.set(index, resultPrint(written));
    }
    const result = await run(above);
    if (!result || turn !== this.turn || this.editors.has(index)) return;
    const print = resultPrint(result);
    if (print === this.redrawn.get(index)?.print) return;
    this.restore(index);
    // What the edit leaves alone keeps the teacher's words for it, and its files.
    if (print !== this.written.get(index)) this.show(index, result, print);
  }

  /**
   * @param {number} index
   * @param {Result} result
   * @param {string} print
   */
  show(index, result, print) {
    const { anchor, kind } = this.blocks[index];
    const outer = document.getElementById(anchor);
    const figure = outer?.querySelector(".result");
    const sheet = new Sheet("");
    sheet.show(result);
    const shown = sheet.element;
    shown.classList.add("redrawn");
    shown.setAttribute("aria-busy", "false");
    if (result.failed) {
      const [{ excerpt, ...mistake }] = result.messages;
      // Code that the lesson does not show stays hidden.
      sheet.empty.replaceWith(messageNote({ ...mistake, fix: null, excerpt: kind ? excerpt : null }, () => {}));
    }
    const caption = figure?.querySelector("figcaption > span:not(.files)");
    if (caption) shown.append(element("span", {}, ...caption.cloneNode(true).childNodes));
    if (figure) figure.after(shown);
    else outer?.append(shown);
    figure?.classList.add("as-written");
    // A worksheet prints it, though it may never have been on the screen.
    figure?.querySelector("img")?.setAttribute("loading", "eager");
    this.redrawn.set(index, { shown, print });
  }

  /** @param {number} index */
  restore(index) {
    const shown = this.redrawn.get(index)?.shown;
    shown?.previousElementSibling?.classList.remove("as-written");
    shown?.remove();
    this.redrawn.delete(index);
  }
}
