/* exported openPlayground */
/* global Editor, Keeper, Sheet, askFirst, button, element, exampleLinks, exampleTitle, fill, linkTo, newId, readLink, readPicture, site, work */

/** @param {Element} box */
function openPlayground(box) {
  new Playground(box).followAddress();
}

/** One of the pupil's drawings, or the program in the page's address, over a list of them all. */
class Playground {
  /** @param {Element} box Its template may be a teacher's, so all else is made here. */
  constructor(box) {
    this.choice = /** @type {HTMLSelectElement} */ (box.querySelector("select"));
    this.room = /** @type {Element} */ (box.querySelector(".block"));
    this.notice = /** @type {HTMLElement} */ (box.querySelector(".notice"));
    this.languages = [...this.choice.options].map(({ value }) => value);
    /** @type {Editor | undefined} */
    this.editor = undefined;
    this.title = element("input", { dir: "auto", autocomplete: "off", maxlength: "80" });
    this.keepButton = button(site.words.keep_drawing, () => this.keep());
    this.deleteButton = askFirst(site.words.delete, () => site.words.delete_drawing, () => this.delete());
    this.list = element("nav", { class: "pills", "aria-label": site.words.my_drawings });
    this.shelf = element("div", { class: "drawings" }, element("h2", {}, site.words.my_drawings), this.list);
    const tools = element("div", { class: "tools" }, this.keepButton, button(site.words.new_drawing, () => this.startNew()), this.deleteButton);
    this.examples = element("nav", { class: "pills examples", "aria-label": site.words.examples });
    this.withheld = element("div", { class: "alert withheld", hidden: "" });
    const bar = element("div", { class: "bar" }, element("label", {}, site.words.drawing_name, this.title), tools);
    this.room.before(bar, this.examples, this.withheld);
    // A teacher's template may have put the choice anywhere.
    const chooser = this.choice.closest(".language");
    if (chooser) bar.prepend(chooser);
    this.room.after(this.shelf);
    this.room.removeAttribute("hidden");
    this.title.addEventListener("input", () => this.change({ title: this.title.value }));
    this.choice.addEventListener("change", () => this.changeLanguage());
    // The page's own anchors, such as the skip link's, are not programs.
    addEventListener("hashchange", () => (!location.hash || location.hash.includes("=")) && this.followAddress());
    work.store.listeners.push(() => this.refresh());
  }

  get drawings() {
    return work.drawings.filter(({ language }) => this.languages.includes(language));
  }

  get keeper() {
    return this.editor?.setting.keeper;
  }

  async followAddress() {
    const { hash } = location;
    const address = new URLSearchParams(hash.slice(1));
    const picture = address.has("from") ? await readPicture(address) : undefined;
    if (hash !== location.hash && this.editor) return;
    const shared = picture || readLink(address, this.languages);
    this.notice.textContent = site.words.bad_link;
    this.notice.hidden = !!shared || !(address.has("v") || address.has("from"));
    if (picture) return this.openPicture(picture);
    if (shared?.code) return this.openShared({ language: shared.language, link: shared.code, title: exampleTitle(shared.code) });
    const named = this.drawings.find(({ drawing }) => drawing === address.get("drawing"));
    this.open(named || this.latest(shared?.language) || { language: shared?.language || this.choice.value });
  }

  /**
   * Changes to a shared program are kept apart, so that opening a link costs nobody their own work.
   * @param {Wanted} wanted
   */
  openShared(wanted) {
    const changed = this.drawings.find(({ language, link }) => language === wanted.language && link === wanted.link);
    this.open({ ...wanted, ...changed });
  }

  /**
   * A solution takes a press of its own, as it does in its lesson.
   * @param {Opened} picture
   */
  openPicture({ language, title, grid, code, target, solved }) {
    const name = target ? "" : title.replace(/`/g, "").slice(0, this.title.maxLength);
    this.openShared({ language, link: code, title: name, grid });
    if (!target) return;
    const sheet = new Sheet("");
    sheet.show(target);
    const words = element("div", {}, element("p", {}, site.words.left_for_you));
    const solve = () => {
      this.openShared({ language, link: solved, grid });
      this.editor?.field.focus();
    };
    if (solved) words.append(element("p", { class: "tools" }, button(site.words.solution, solve)));
    this.withheld.textContent = "";
    this.withheld.append(sheet.frame.element, words);
    this.withheld.hidden = false;
  }

  /**
   * A changed example is the pupil's own, and somebody's shared program is not.
   * @param {string} [wanted] A language.
   */
  latest(wanted) {
    return this.drawings.find(({ language, link }) => (!link || exampleTitle(link)) && language === (wanted || language));
  }

  changeLanguage() {
    const language = this.choice.value;
    // After New drawing, the pupil is choosing what to write it in.
    const isNew = !this.keeper?.piece && location.hash.startsWith("#drawing=");
    this.goTo((!isNew && this.latest(language)) || { language });
  }

  startNew() {
    this.goTo({ language: this.choice.value });
    this.editor?.field.focus();
  }

  /** Makes a shared program one of the pupil's own. */
  keep() {
    this.change({ link: undefined });
    if (this.keeper?.piece) this.goTo(this.keeper.piece);
    this.title.focus();
    this.title.select();
  }

  delete() {
    if (this.keeper?.piece) work.remove(this.keeper.piece);
    work.store.sync();
    this.goTo(this.latest() || { language: this.choice.value });
    this.title.focus();
  }

  /** @param {Partial<Piece>} change */
  change(change) {
    work.readPieces();
    const { text, piece } = this.keeper || {};
    this.keeper?.write({ text, changed: Math.max(Date.now(), (piece?.changed || 0) + 1), unfiled: piece?.unfiled || 1, ...change });
  }

  /** @param {Wanted} wanted */
  goTo({ drawing = newId(), ...wanted }) {
    history.replaceState(null, "", `${location.href.split("#")[0]}#drawing=${drawing}`);
    this.notice.hidden = true;
    this.open({ ...wanted, drawing });
  }

  /**
   * A drawing is stored only once it has been changed.
   * @param {Wanted} wanted
   */
  open({ language, link, title, grid = false, drawing = newId() }) {
    const firstTitle = title || (link ? site.words.shared_drawing : freeTitle());
    /** @type {Keeper} */
    const keeper = new Keeper(`drawing:${drawing}`, link || "", () => {
      return { kind: "drawing", lesson: "", names: [], drawing, language, title: keeper.piece?.title ?? firstTitle, link };
    });
    const block = { anchor: "drawing", language, source: "", seed: null, grid, start: keeper.start, goal: null };
    this.editor = new Editor({ block, keeper, wantsSheet: true, isDrawing: true, above: () => [] });
    addShareButton(this.editor);
    this.choice.value = language;
    this.title.value = keeper.address().title;
    this.room.textContent = "";
    this.room.append(this.editor.element);
    this.withheld.hidden = true;
    this.offerExamples(language);
    this.editor.fitter.start(null);
    this.editor.redraw();
    this.refresh();
  }

  /** @param {string} language */
  offerExamples(language) {
    // The link that was followed keeps the focus.
    if (this.examples.dataset.for === language) return;
    const links = exampleLinks(language);
    this.examples.dataset.for = language;
    this.examples.textContent = "";
    this.examples.append(element("span", {}, site.words.examples), ...links);
    this.examples.hidden = !links.length;
  }

  refresh() {
    if (!this.keeper) return;
    const { title, link, drawing: open } = this.keeper.address();
    this.editor?.catchUp();
    if (this.title.value !== title) this.title.value = title;
    this.keepButton.hidden = !link;
    this.deleteButton.hidden = !this.keeper.piece;
    // By name, so that the list holds still while a drawing is being changed.
    const drawings = this.drawings.sort((one, other) => one.title.localeCompare(other.title, undefined, { numeric: true }));
    const links = drawings.map(({ drawing, title }) => {
      const current = String(drawing === open);
      return element("a", { href: `#drawing=${drawing}`, dir: "auto", "aria-current": current }, title.trim() || site.words.no_name);
    });
    this.shelf.hidden = !links.length;
    links.forEach((link, index) => {
      const old = this.list.children[index];
      if (old?.getAttribute("href") !== link.getAttribute("href")) return old ? old.replaceWith(link) : this.list.append(link);
      // The link that was followed keeps the focus.
      old.setAttribute("aria-current", link.getAttribute("aria-current") || "");
      if (old.textContent !== link.textContent) old.textContent = link.textContent;
    });
    [...this.list.children].slice(links.length).forEach((old) => old.remove());
  }
}

/** @typedef {{language: string, link?: string, title?: string, grid?: boolean, drawing?: string}} Wanted A drawing, which may not be stored yet. */

function freeTitle() {
  const taken = new Set(work.drawings.map(({ title }) => title));
  for (let number = 1; ; number++) {
    const title = fill(site.words.drawing_number, { number });
    if (!taken.has(title) || number > taken.size) return title;
  }
}

/** @param {Editor} editor */
function addShareButton({ tools, asides, field, setting }) {
  const address = element("input", { readonly: "", dir: "ltr" });
  const shared = element("label", { class: "shared", hidden: "" }, site.words.share_link, address);
  const share = () => {
    address.value = location.href.split("#")[0] + linkTo(setting.block.language, field.text);
    shared.hidden = false;
    address.focus();
    address.select();
    document.execCommand("copy");
  };
  tools.append(button(site.words.share, share));
  asides.prepend(shared);
  field.area.addEventListener("focus", () => (shared.hidden = true));
}
