/* exported Looker */

/** Asks the engine about the picture that shows. Only the latest question is answered. */
class Looker {
  /** @param {Engine} engine */
  constructor(engine) {
    this.engine = engine;
    /**
     * What drew the picture, as long as the field holds just that text.
     * @type {RunRequest | undefined}
     */
    this.drawn = undefined;
    /** @type {{look: Look, answer: (result: Result) => void} | undefined} */
    this.wanted = undefined;
    this.isBusy = false;
  }

  /** @param {RunRequest} [drawn] */
  lookAt(drawn) {
    this.drawn = drawn;
    this.forget();
  }

  forget() {
    this.wanted = undefined;
  }

  /**
   * One question at a time, since a worker that is hurried starts afresh.
   * @param {Look} look
   * @param {(result: Result) => void} answer
   */
  async ask(look, answer) {
    if (!this.drawn) return;
    this.wanted = { look, answer };
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.wanted && this.drawn) {
      /** @type {Looker["wanted"] & {}} */
      const asked = this.wanted;
      /** @type {RunRequest} */
      const drawn = this.drawn;
      const result = await this.engine.run(this, { ...drawn, look: asked.look, givesWay: true });
      // While a slider or a pointer moves, an answer that is a little late is better than none.
      const isWanted = drawn === this.drawn && this.wanted?.answer === asked.answer;
      if (result && this.wanted === asked) this.forget();
      if (result && isWanted) asked.answer(result);
    }
    this.isBusy = false;
  }
}
