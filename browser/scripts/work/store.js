/* exported openStore */
/* global element, exchange, page */

const FRAME_PATIENCE_MS = 10000;

/** The site's items, as JSON values. What the browser refuses is held here, and offered again. */
class Store {
  /**
   * @param {string} prefix
   * @param {Window} [frame] That of store.html, if the items are kept there.
   */
  constructor(prefix, frame) {
    this.prefix = prefix;
    this.frame = frame;
    /** @type {Map<string, string>} */
    this.items = new Map();
    /** @type {Map<string, string | null>} */
    this.waiting = new Map();
    /** @type {(() => void)[]} */
    this.asking = [];
    /** @type {(() => void)[]} */
    this.listeners = [];
    /** Goes up with every change, from this tab or another. */
    this.revision = 0;
    this.isRefusing = false;
    /** Whether other pages may hold work that this one cannot see. */
    this.isApart = false;
    if (frame) addEventListener("message", ({ source, data }) => source === frame && (data ? this.answered(data) : this.sync()));
  }

  /**
   * The values under keys that begin with `start`, by the rest of their keys.
   * @param {string} start
   * @returns {[string, any][]}
   */
  under(start) {
    const keys = new Set([...this.items.keys(), ...this.waiting.keys()].filter((key) => key.startsWith(start)));
    const entries = [...keys].sort().map((key) => /** @type {[string, any]} */ ([key.slice(start.length), this.get(key)]));
    return entries.filter(([, value]) => value !== null);
  }

  /**
   * Null if the item is missing or damaged.
   * @param {string} key
   */
  get(key) {
    try {
      return JSON.parse((this.waiting.has(key) ? this.waiting.get(key) : this.items.get(key)) ?? "null");
    } catch {
      return null;
    }
  }

  /**
   * The browser gets it at the next `sync`. Null removes the item.
   * @param {string} key
   * @param {unknown} value
   */
  set(key, value) {
    this.waiting.set(key, value === null ? null : JSON.stringify(value));
    this.changed();
  }

  /**
   * Writes what is waiting, and reads what other tabs have written. With no frame it is done on return.
   * @param {string | null} [start] Reads only the keys that begin so; with null, none.
   * @returns {Promise<void>}
   */
  sync(start = "") {
    return new Promise((resolve) => {
      this.asking.push(resolve);
      // A MessageChannel would be slower, and lose the last keys when a link is followed.
      if (this.frame) this.frame.postMessage({ prefix: this.prefix, writes: [...this.waiting], start }, "*");
      else this.answered(exchange(this.prefix, [...this.waiting], start));
    });
  }

  /** @param {Exchanged} answer */
  answered({ done, start, items, isRefusing }) {
    for (const [key, value] of done) {
      if (this.waiting.get(key) === value) this.waiting.delete(key);
      if (value === null) this.items.delete(key);
      else this.items.set(key, value);
    }
    const known = start === null ? [] : [...this.items.keys()].filter((key) => key.startsWith(start));
    const isSame = items.length === known.length && items.every(([key, value]) => this.items.get(key) === value);
    if (!isSame || isRefusing !== this.isRefusing) this.changed();
    for (const key of known) this.items.delete(key);
    for (const [key, value] of items) this.items.set(key, value);
    this.isRefusing = isRefusing;
    this.asking.shift()?.();
  }

  /** Listeners hear once, when the changes that are being made are complete. */
  changed() {
    const revision = ++this.revision;
    queueMicrotask(() => revision === this.revision && this.listeners.forEach((listener) => listener()));
  }
}

/**
 * The store, read for the first time and kept up to date.
 * @param {string} prefix
 */
async function openStore(prefix) {
  const frame = page.hasOwnStorage() ? await openFrame(prefix) : undefined;
  // The frame may just have shown that it shares the page's storage.
  const store = new Store(prefix, page.hasOwnStorage() ? frame : undefined);
  store.isApart = page.hasOwnStorage() && !frame;
  await store.sync();
  if (store.frame) await takeOwnItems(store);
  // A tab that slept, or waited behind the Back button, has missed its `storage` events.
  for (const type of ["storage", "pageshow", "focus", "visibilitychange"]) addEventListener(type, () => store.sync());
  return store;
}

/**
 * @param {string} prefix
 * @returns {Promise<Window | undefined>}
 */
function openFrame(prefix) {
  return new Promise((resolve) => {
    const frame = element("iframe", { src: `${page.folder}store.html`, style: "display: none" });
    frame.addEventListener("load", () => frame.contentWindow?.postMessage({ prefix, writes: [] }, "*"));
    addEventListener("message", ({ source, data }) => data && source === frame.contentWindow && resolve(frame.contentWindow || undefined));
    setTimeout(resolve, FRAME_PATIENCE_MS);
    document.body.append(frame);
  });
}

/**
 * Moves in what this page had to keep for itself, at a time when the frame did not load.
 * @param {Store} store
 */
async function takeOwnItems(store) {
  const { items } = exchange(store.prefix, []);
  if (!items.length) return;
  for (const [key, value] of items.filter(([key]) => !store.items.has(key))) store.waiting.set(key, value);
  store.changed();
  await store.sync();
  if (!store.isRefusing) exchange(store.prefix, items.map(([key]) => [key, null]));
}
