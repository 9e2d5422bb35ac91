/* exported Engine */
/* global Runner, callModule, page, site, speaking */

/** @type {Map<string, Promise<{runner: Runner, instance: WebAssembly.Instance}>>} */
const modules = new Map();
/** @type {Map<string, Promise<Shaper>>} */
const shapers = new Map();

/** The engine, as one editor uses it. */
class Engine {
  /** @param {string} language */
  constructor(language) {
    this.language = language;
    this.moduleName = language === site.firstLanguage ? "nini" : "scripts";
    /**
     * Highlighting takes linear time and must keep up with the keys, so it runs in the page.
     * @type {WebAssembly.Instance | undefined}
     */
    this.instance = undefined;
    /** @type {WeakMap<object, RunRequest>} */
    this.latest = new WeakMap();
  }

  /**
   * @param {string} code
   * @returns {Token[]}
   */
  highlight(code) {
    const reply = this.instance && callModule(this.instance, { highlight: { language: this.language, code } });
    return reply?.pieces || [[code, ""]];
  }

  /**
   * A quick question about the text. There is no reply until the module has come.
   * @param {string} question
   * @param {object} details
   */
  ask(question, details) {
    return this.instance && callModule(this.instance, { [question]: { language: this.language, ...details } });
  }

  async load() {
    const { runner, instance } = await loadOnce(modules, this.moduleName, compileModule);
    this.instance = instance;
    return runner;
  }

  /**
   * Gives nothing if a later request of the same `owner` took its place.
   * @param {object} owner
   * @param {RunRequest} request
   * @returns {Promise<Result | undefined>}
   */
  async run(owner, request) {
    this.latest.set(owner, request);
    const reply = await this.load()
      .then((runner) => runner.run(owner, request))
      .catch(() => /** @type {const} */ ("missing"));
    if (reply === "replaced") return undefined;
    if (typeof reply === "string") {
      return failure({ missing: site.words.not_loaded, slow: site.words.too_slow, crashed: site.words.too_big }[reply]);
    }
    if (reply.ran) return { ...reply.ran, bytes: reply.bytes };
    const shaper = reply.needsText && (await loadOnce(shapers, reply.needsText, compileShaper).catch(() => undefined));
    if (shaper) (await this.load()).useShaper(shaper);
    if (this.latest.get(owner) !== request) return undefined;
    return shaper ? this.run(owner, request) : failure(site.words.not_loaded);
  }
}

/**
 * @template T
 * @param {Map<string, Promise<T>>} started
 * @param {string} name
 * @param {(name: string) => Promise<T>} start
 */
function loadOnce(started, name, start) {
  const loading = started.get(name) || start(name);
  started.set(name, loading);
  // The next key tries again.
  loading.catch(() => started.delete(name));
  return loading;
}

/** @param {string} name */
async function compileModule(name) {
  const [code, messages] = await Promise.all([unpack(name), loadMessages()]);
  const { module, instance } = await WebAssembly.instantiate(code);
  const parts = { module, messages };
  return { runner: new Runner(parts), instance: speaking(instance, parts) };
}

/** An English site has none. */
async function loadMessages() {
  return site.packed.messages ? new TextEncoder().encode(await page.load(site.packed.messages)).buffer : undefined;
}

/**
 * @param {string} fontName
 * @returns {Promise<Shaper>}
 */
async function compileShaper(fontName) {
  const [module, font] = await Promise.all([unpack("signing").then(WebAssembly.compile), unpack(fontName)]);
  return { module, font, serves: ["latin", fontName] };
}

/**
 * A page on file:// cannot fetch, so a binary file comes as a script.
 * @param {string} name
 */
async function unpack(name) {
  const text = atob(await page.load(site.packed[name]));
  const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(bytes).arrayBuffer();
}

/**
 * @param {string} message
 * @returns {Result}
 */
function failure(message) {
  return { failed: true, printed: "", messages: [{ severity: "error", line: 0, message, hints: [] }], bytes: new ArrayBuffer(0) };
}
