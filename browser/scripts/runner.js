/* exported Runner */
/* global callModule, callWithBytes, lend, speaking, withText */

/** A run still going after this long gives way to newer text. */
const PATIENCE_MS = 300;
/** The engine stops a program itself, and says where. This is for when it cannot. */
const LAST_RESORT_MS = 30000;

/**
 * @typedef {object} Job
 * @property {object} owner
 * @property {RunRequest} request
 * @property {(reply: Reply | "replaced" | "slow" | "crashed") => void} finish
 */

/** Runs programs one at a time, in a worker, so that the page stays alive whatever they do. */
class Runner {
  /** @param {Parts} parts */
  constructor(parts) {
    this.parts = parts;
    // A page on file:// may start a worker only from a blob.
    this.url = URL.createObjectURL(new Blob([[callModule, callWithBytes, lend, speaking, withText, `(${serveRuns})();`].join("\n")], { type: "text/javascript" }));
    /** @type {Worker | undefined} */
    this.worker = undefined;
    /** @type {Job[]} */
    this.waiting = [];
    /** @type {Job | undefined} */
    this.running = undefined;
    /** @type {number[]} */
    this.timers = [];
  }

  /**
   * A request replaces any other of the same `owner`.
   * @param {object} owner
   * @param {RunRequest} request
   * @returns {Promise<Parameters<Job["finish"]>[0]>}
   */
  run(owner, request) {
    return new Promise((finish) => {
      this.waiting.find((job) => job.owner === owner)?.finish("replaced");
      this.waiting = [...this.waiting.filter((job) => job.owner !== owner), { owner, request, finish }];
      const isInTheWay = this.running?.owner === owner || (this.running?.request.givesWay && !request.givesWay);
      if (!this.running) this.next();
      else if (isInTheWay) this.timers.push(setTimeout(() => this.abandon("replaced"), PATIENCE_MS));
    });
  }

  /** @param {Shaper} shaper */
  useShaper(shaper) {
    if (shaper.serves.every((font) => this.parts.shaper?.serves.includes(font))) return;
    this.parts = { ...this.parts, shaper };
    this.worker?.postMessage(this.parts);
  }

  next() {
    this.running = this.waiting.shift();
    if (!this.running) return;
    if (!this.worker) {
      this.worker = new Worker(this.url);
      this.worker.onmessage = ({ data }) => (data ? this.finish(data) : this.abandon("crashed"));
      this.worker.onerror = () => this.abandon("crashed");
      this.worker.postMessage(this.parts);
    }
    this.worker.postMessage(this.running.request);
    this.timers.push(setTimeout(() => this.abandon("slow"), LAST_RESORT_MS));
  }

  /** @param {"replaced" | "slow" | "crashed"} why */
  abandon(why) {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(why);
  }

  /** @type {Job["finish"]} */
  finish(reply) {
    this.timers.splice(0).forEach(clearTimeout);
    this.running?.finish(reply);
    this.next();
  }
}

/** The worker. It is sent the module's parts, first and when they change, and requests. */
function serveRuns() {
  const SECONDS = 5;
  const FIRST_FUEL = 2000;
  const MOST_GROWTH = 50;
  // A module's memory never shrinks, so after a greedy program it starts afresh.
  const MOST_KEPT_BYTES = 128 << 20;
  /** @type {Parts} */
  let parts;
  /** @type {WebAssembly.Instance | undefined} */
  let instance;

  self.onmessage = ({ data }) => {
    if (data.module) return void (parts = data);
    try {
      const engine = (instance = instance || speaking(new WebAssembly.Instance(parts.module), parts));
      const reply = withText(engine, parts.shaper, () => runInTime(engine, data));
      if (/** @type {WebAssembly.Memory} */ (engine.exports.memory).buffer.byteLength > MOST_KEPT_BYTES) {
        instance = undefined;
        delete parts.shaper?.instance;
      }
      self.postMessage(reply, { transfer: [reply.bytes] });
    } catch {
      self.postMessage(null);
    }
  };

  /**
   * The module has no clock, only fuel. Short tries find how much of it lasts the time allowed.
   * @param {WebAssembly.Instance} instance
   * @param {RunRequest} request
   */
  function runInTime(instance, request) {
    for (let fuel = FIRST_FUEL; ; ) {
      const start = performance.now();
      const reply = callModule(instance, { run: { ...request, fuel, seconds: SECONDS } });
      const used = (performance.now() - start) / 1000 / SECONDS;
      if (!reply.ran?.isOutOfFuel || used > 0.7) return reply;
      fuel = Math.ceil(fuel * Math.min(MOST_GROWTH, 1 / used));
    }
  }
}
