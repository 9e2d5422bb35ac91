/* exported openMyWork */
/* global NameBox, askFirst, button, choosePupil, clearPupil, drawingsList, element, fill, gatherFromLessons, listPupils, mergeFile,
   openWork, otherWorkList, progressList, ownerOf, readWorkFile, saveWorkFile, site, work */

/** The site builder joins these scripts in one function, which page.js calls and which ends here. */
async function openMyWork() {
  await openWork([]);
  document.head.append(element("style", {}, site.styles));
  const box = /** @type {Element} */ (document.querySelector(".my-work"));
  const looking = box.appendChild(element("p", { role: "status" }, site.words.looking));
  const isComplete = await gatherFromLessons();
  looking.remove();
  if (!isComplete) box.append(element("p", { class: "alert warning apart" }, site.words.work_apart));
  new MyWork(box).refresh();
}

/** The page on which pupils say who they are, see their work, and take it with them. */
class MyWork {
  /** @param {Element} box */
  constructor(box) {
    this.notKept = element("p", { class: "alert warning", role: "alert" }, site.words.not_saved);
    this.name = new NameBox(() => this.tell());
    this.pupils = element("select");
    this.switcher = element("label", {}, site.words.switch_pupil, this.pupils);
    this.news = element("div", { class: "news", role: "status", tabindex: "-1" });
    this.unfiled = element("p", { class: "aside" });
    this.lists = element("div");
    /** What the lists were last made from. */
    this.listed = "";
    const clear = askFirst(site.words.clear_work, () => site.words.clear_question, () => this.clear());
    box.append(this.notKept, this.pupilCard(), this.fileCard(), this.lists, element("p", { class: "tools clear" }, clear));
    work.store.listeners.push(() => this.refresh());
  }

  pupilCard() {
    this.pupils.addEventListener("change", () => this.switchTo(this.pupils.value));
    const add = button(site.words.add_pupil, () => {
      this.switchTo(undefined);
      this.name.input.focus();
    });
    const bar = element("div", { class: "bar" }, element("label", {}, site.words.name, this.name.input), this.switcher, element("div", { class: "tools" }, add));
    return element("div", { class: "card" }, bar, this.name.asking, element("p", { class: "aside" }, site.words.sharing_a_login));
  }

  fileCard() {
    const save = button(site.words.save_work, () => this.save());
    save.className = "button";
    const chooser = element("input", { type: "file", multiple: "", hidden: "" });
    chooser.addEventListener("change", async () => {
      const files = [...(chooser.files || [])];
      // Or else choosing the same file again would be no change.
      chooser.value = "";
      const news = [];
      for (const file of files) news.push(...(await this.open(file)));
      this.tell(...news);
    });
    const tools = element("div", { class: "tools" }, button(site.words.open_work, () => chooser.click()), chooser);
    return element("div", { class: "card" }, element("div", { class: "bar" }, save, tools), this.unfiled, this.news);
  }

  /** @param {string | undefined} pupil With none, a new one. */
  switchTo(pupil) {
    choosePupil(pupil);
    work.store.sync();
    this.tell();
  }

  save() {
    // The file would bear another name than the one in the box.
    if (this.name.question) {
      this.tell(site.words.answer_first);
      return this.name.question.focus();
    }
    const file = saveWorkFile();
    this.tell(fill(site.words.work_saved, { file }), ...(work.name.trim() ? [] : [site.words.saved_without_name]));
  }

  /**
   * Returns what the pupil should be told.
   * @param {File} chosen
   */
  async open(chosen) {
    const file = await readWorkFile(chosen);
    const say = (/** @type {string} */ key, values = {}) => fill(site.words[key], { file: chosen.name, ...values });
    if (typeof file === "string") return [say(file)];
    await work.store.sync();
    const owner = await ownerOf(file, chosen.name, (question) => this.ask(question));
    if (this.news.contains(document.activeElement)) this.news.focus();
    const isSwitch = owner !== work.pupil;
    if (isSwitch) choosePupil(owner);
    const takesName = !!file.name && !work.name.trim();
    if (takesName) work.changePupil({ name: file.name });
    const { added, aside } = mergeFile(file);
    await work.store.sync();
    return [
      added ? say("file_opened", { count: added }) : say("file_nothing_new"),
      ...(isSwitch || takesName ? [say(work.name.trim() ? "file_of_pupil" : "file_of_nameless", { name: work.name })] : []),
      ...(aside ? [say("file_some_aside")] : []),
      ...file.warnings.map((key) => say(key)),
    ];
  }

  async clear() {
    clearPupil();
    await work.store.sync();
    this.tell(site.words.work_cleared);
    this.news.focus();
  }

  /**
   * Any other news takes the question away, and its file stays unopened.
   * @param {HTMLElement} question
   */
  ask(question) {
    this.tell();
    this.news.append(question);
    question.focus();
  }

  /** @param {string[]} sentences */
  tell(...sentences) {
    this.news.textContent = "";
    this.news.append(...sentences.map((sentence) => element("p", {}, sentence)));
  }

  refresh() {
    // This page holds no text of its own, so it can follow a switch in another tab.
    work.pupil = work.chosenPupil;
    this.notKept.hidden = !work.store.isRefusing;
    this.name.refresh();
    this.refreshPupils();
    this.unfiled.textContent = work.pieces.some(({ unfiled }) => unfiled) ? site.words.some_unfiled : site.words.why_a_file;
    const listed = JSON.stringify(work.pieces.map((piece) => ({ ...piece, unfiled: undefined })));
    if (listed === this.listed) return;
    this.listed = listed;
    this.lists.textContent = "";
    this.lists.append(...drawingsList(), ...progressList(), ...otherWorkList(() => this.afterListChange()));
  }

  refreshPupils() {
    const pupils = listPupils();
    this.switcher.hidden = pupils.length < 2;
    this.pupils.textContent = "";
    this.pupils.append(...pupils.map(({ id, label }) => element("option", { value: id }, label)));
    this.pupils.value = work.pupil;
  }

  /** The button that had the focus is about to go. */
  afterListChange() {
    setTimeout(() => /** @type {HTMLElement | null} */ (this.lists.querySelector("summary") || document.querySelector(".clear button"))?.focus());
  }
}
