// All that a page carries of the editor: its buttons, the pupil's saved work and the ticks.
(() => {
  "use strict";
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const { lesson = "", blocks = "", editor = "", edit = "", solved = "", trouble = "" } = script.dataset;
  const folder = new URL(".", script.src).href;
  const top = new URL("..", folder);
  // Every course on a host, and in some browsers every file, shares one storage.
  const prefix = `nini:work:1:${top.pathname}:`;

  /** @type {Map<string, Promise<any>>} */
  const loaded = new Map();
  /** @type {Work | undefined} */
  let unsaved;
  /** @type {Page} */
  const page = { load, read, write, showTicks };
  /** @type {Promise<{openBlocks(blocks: BlockData[], anchor?: string): void, openPlayground(box: Element): void}> | undefined} */
  let started;

  document.addEventListener("DOMContentLoaded", () => {
    showTicks();
    if (["WebAssembly", "Worker", "DecompressionStream"].some((need) => !Reflect.get(window, need))) return;
    const playground = document.querySelector(".playground");
    if (playground) openPlayground(playground);
    if (!blocks) return;
    document.querySelectorAll("[data-language]").forEach(addButton);
    if (read().edits.length) open().catch(() => {});
  });
  addEventListener("pageshow", (event) => event.persisted && showTicks());

  /** @param {Element} block */
  function addButton(block) {
    const code = block.querySelector(".code");
    if (!code) return;
    const button = Object.assign(document.createElement("button"), { className: "edit", textContent: edit });
    button.addEventListener("click", () => {
      button.textContent = `${edit}…`;
      open(block.id).catch(() => (button.textContent = trouble));
    });
    (code.querySelector(".tools") || code).prepend(button);
  }

  /** @param {Element} box */
  function openPlayground(box) {
    const notice = /** @type {HTMLElement} */ (box.querySelector(".notice"));
    notice.hidden = true;
    start().then(
      (parts) => parts.openPlayground(box),
      () => Object.assign(notice, { hidden: false, textContent: trouble }),
    );
  }

  /** @param {string} [anchor] */
  async function open(anchor) {
    const [parts, data] = await Promise.all([start(), load(blocks)]);
    parts.openBlocks(data, anchor);
  }

  async function start() {
    const make = await load(editor);
    return (started = started || Promise.resolve(make(page)));
  }

  /**
   * Everything comes as a script, because a page on file:// may not fetch.
   * @param {string} file
   */
  function load(file) {
    const loading =
      loaded.get(file) ||
      new Promise((resolve, reject) => {
        const tag = Object.assign(document.createElement("script"), { src: folder + file });
        tag.onload = tag.onerror = () => {
          tag.remove();
          if ("payload" in tag) return resolve(tag.payload);
          loaded.delete(file);
          reject(new Error(`${file} did not load`));
        };
        document.head.append(tag);
      });
    loaded.set(file, loading);
    return loading;
  }

  /** @returns {Work} */
  function read(name = lesson) {
    if (unsaved && name === lesson) return unsaved;
    try {
      const work = JSON.parse(localStorage.getItem(prefix + name) || "");
      const isWhole = (/** @type {Edit} */ kept) => Array.isArray(kept?.names) && typeof kept.text === "string";
      return { edits: work.edits.filter(isWhole), solved: work.solved.map(String) };
    } catch {
      return { edits: [], solved: [] };
    }
  }

  /** @param {Work} work */
  function write(work) {
    try {
      localStorage.setItem(prefix + lesson, JSON.stringify(work));
      unsaved = undefined;
    } catch {
      unsaved = work;
    }
    return !unsaved;
  }

  async function showTicks() {
    /** @type {LessonGoals[]} */
    const lessons = hasSolved() ? await load("goals.js").catch(() => []) : [];
    const path = (/** @type {string} */ url) => new URL(url, top).pathname;
    const byPath = new Map(lessons.map((goals) => [path(goals[0]), goals]));
    for (const link of document.querySelectorAll(".sidebar a:not([href^='#']), .contents .cards a")) {
      const [, name, goals = []] = byPath.get(path(/** @type {HTMLAnchorElement} */ (link).href)) || [];
      const done = name === undefined ? [] : read(name).solved;
      const count = goals.filter((goal) => done.includes(goal)).length;
      link.querySelector(".tick")?.remove();
      if (!count) continue;
      const isAll = count === goals.length;
      const tick = Object.assign(document.createElement("span"), { className: isAll ? "tick all" : "tick" });
      tick.textContent = isAll ? "✓" : `${count}/${goals.length}`;
      tick.setAttribute("role", "img");
      tick.setAttribute("aria-label", `${solved} ${count}/${goals.length}`);
      link.append(tick);
    }
  }

  function hasSolved() {
    if (read().solved.length) return true;
    try {
      return Object.keys(localStorage).some((key) => key.startsWith(prefix) && read(key.slice(prefix.length)).solved.length);
    } catch {
      return false;
    }
  }
})();
