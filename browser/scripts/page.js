// All that a page carries of the editor: its buttons. The rest comes when there is work to show or to do.
(() => {
  "use strict";
  // The site builder puts a line above this script, which adds to what its tag says.
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const { lesson = "", blocks = "", editor = "", edit = "", trouble = "", myWork = "", myWorkUrl = "", answers = "" } = script.dataset;
  const folder = new URL(".", script.src).href;
  const top = new URL("..", folder);
  const canRun = ["WebAssembly", "Worker", "DecompressionStream"].every((need) => Reflect.get(window, need));

  /** @type {Map<string, Promise<any>>} */
  const loaded = new Map();
  /** @type {Page} */
  let page;
  /** @type {Promise<Started> | undefined} */
  let started;

  document.addEventListener("DOMContentLoaded", () => {
    const ownPage = document.querySelector(".my-work");
    page = { folder, top, lesson, blocks, canRun, isMyWork: !!ownPage, myWorkLink: findMyWorkLink(), load, hasOwnStorage };
    if (location.protocol === "file:" && location.hash === "#hand-over" && parent !== window) return handOver();
    if (ownPage) return openBox(ownPage, () => {});
    addAnswersButton();
    const playground = document.querySelector(".playground");
    if (canRun && playground) openBox(playground, (parts) => parts.openPlayground(playground));
    if (canRun && blocks) document.querySelectorAll("[data-language]").forEach(addEditButton);
    showWork();
    for (const type of ["storage", "pageshow"]) addEventListener(type, () => started || showWork());
  });

  /** A teacher's own template may have no menu. */
  function findMyWorkLink() {
    const { href, pathname } = new URL(myWorkUrl, top);
    const links = [...document.querySelectorAll("a")].filter((link) => link.pathname === pathname && !link.hash && !link.closest("article"));
    if (links.length) return links[0];
    const link = Object.assign(document.createElement("a"), { href, textContent: myWork });
    const menu = document.querySelector("header nav, header");
    if (menu) menu.append(link);
    else document.body.prepend(link);
    return link;
  }

  function addAnswersButton() {
    if (!document.querySelector(".solution")) return;
    const button = Object.assign(document.createElement("button"), { textContent: answers });
    button.addEventListener("click", () => start().then((parts) => parts.printAnswers(), () => (button.textContent = trouble)));
    document.querySelector("button.print")?.after(button);
  }

  /** @param {Element} block */
  function addEditButton(block) {
    const code = block.querySelector(".code");
    if (!code) return;
    const button = Object.assign(document.createElement("button"), { className: "edit", textContent: edit });
    button.addEventListener("click", () => {
      button.textContent = `${edit}…`;
      start().then((parts) => parts.openBlocks(block.id), () => (button.textContent = trouble));
    });
    (code.querySelector(".tools") || code).prepend(button);
  }

  /**
   * @param {Element} box
   * @param {(parts: Started) => void} open
   */
  function openBox(box, open) {
    const notice = /** @type {HTMLElement} */ (box.querySelector(".notice"));
    notice.hidden = true;
    start().then(open, () => Object.assign(notice, { hidden: false, textContent: trouble }));
  }

  function showWork() {
    if (hasWork() || hasOwnStorage()) start().then((parts) => canRun && parts.openBlocks(), () => {});
  }

  /** My work has opened this page in a frame, so that work which only this page can see is passed on. */
  async function handOver() {
    const isDone = !hasWork() || (await start().then(() => !hasWork(), () => false));
    parent.postMessage({ isDone }, "*");
  }

  function start() {
    const starting = started || load(page.isMyWork ? editor.replace("editor", "my-work") : editor).then((make) => make(page));
    starting.catch(() => (started = undefined));
    return (started = starting);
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

  function hasWork() {
    return !!storedKeys()?.some((key) => key.startsWith("nini:work:") && key.includes(`:${top.pathname}:`));
  }

  /** See work/frame.js. Only Firefox needs that frame, and Safari would forget what it stored. */
  function hasOwnStorage() {
    const isFirefox = "mozInnerScreenX" in window || navigator.userAgent.includes("Gecko/");
    return isFirefox && location.protocol === "file:" && storedKeys()?.includes("nini:one-storage") === false;
  }

  function storedKeys() {
    try {
      return Object.keys(localStorage);
    } catch {
      return undefined;
    }
  }
})();
