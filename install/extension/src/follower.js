/* global CellList, isShowing, showMarks, showOutputs, showStale */
/* exported Follower */

/** Milliseconds without typing before the picture follows. */
const PAUSE = 150;
/** And as many more before a half-typed line is called a mistake. */
const GRACE = 600;

/**
 * Keeps one notebook's kernel told of its cells, and their underlines and pictures true to the text.
 * It asks the kernel one thing at a time, and nothing while a cell runs.
 */
class Follower {
  /**
   * @param {NotebookModel} notebook
   * @param {KernelLink} link
   */
  constructor(notebook, link) {
    this.link = link;
    this.list = new CellList(notebook);
    /** @type {Set<NotebookPanel>} */
    this.views = new Set();
    /** @type {Set<Future>} Cells that have been sent to run and have not ended. */
    this.runs = new Set();
    /** @type {NotebookView | undefined} The view that was last used. */
    this.view = undefined;
    /** @type {CellModel | undefined} The cell being typed in, until it is run or left. */
    this.typing = undefined;
    /** @type {WeakSet<CellModel>} Cells whose text had a mistake when last checked. */
    this.failing = new WeakSet();
    /** Goes up whenever an answer that is on its way would be out of date. */
    this.revision = 0;
    this.mayHaveChanged = true;
    this.isTold = false;
    this.isStartingRuns = false;
    this.isAsking = false;
    this.timer = 0;

    notebook.contentChanged.connect(() => {
      this.mayHaveChanged = true;
      this.wake();
    });
    link.onReset = () => {
      this.runs.clear();
      this.isTold = false;
      this.wake();
    };
  }

  /** @param {NotebookPanel} panel */
  addView(panel) {
    const view = panel.content;
    this.views.add(panel);
    this.view = view;
    panel.disposed.connect(() => this.views.delete(panel));
    const cursorMoved = () => {
      this.view = view;
      this.isTold = false;
      this.wake();
    };
    view.activeCellChanged.connect(cursorMoved);
    view.stateChanged.connect((_, { name }) => name === "mode" && cursorMoved());
    this.wake();
  }

  /**
   * Jupyter sends the cell as soon as this returns, so nothing here may wait.
   * @param {CellView} cell
   */
  beforeRun(cell) {
    if (!this.link.language) return;
    // The cells of a "Run All" are sent in one go, and need only one list.
    if (!this.isStartingRuns) {
      this.isStartingRuns = true;
      queueMicrotask(() => (this.isStartingRuns = false));
      this.read();
      this.isTold = false;
      this.tell();
    }
    this.revision += 1;
    this.typing = undefined;
    const listed = this.list.find(cell.model);
    if (listed) listed.isDrawn = true;
    showStale(this.views, cell.model, null);
    queueMicrotask(() => this.waitFor(cell.outputArea.future, cell.model));
  }

  /**
   * @param {Future | null} run
   * @param {CellModel} model
   */
  async waitFor(run, model) {
    if (run) {
      this.runs.add(run);
      const reply = await run.done.catch(() => undefined);
      // Jupyter is about to number a cell that was skipped as if it had run.
      if (reply?.content.status === "aborted") setTimeout(() => (model.executionCount = null));
      this.runs.delete(run);
    }
    this.wake();
  }

  wake() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.work(), PAUSE);
  }

  async work() {
    const language = this.link.language;
    for (const panel of this.views) panel.toggleClass("nini-Notebook", Boolean(language));
    if (!language) return this.forget();
    if (this.views.size === 0 || this.runs.size > 0 || !this.link.isConnected) return;
    this.read();
    // A new list also makes the kernel drop the question that it is working on.
    this.tell();
    if (this.isAsking) return;

    const cell = language.isReplayable ? this.nextCell() : this.nextScript();
    if (!cell) return;
    const revision = this.revision;
    const answer = await this.ask(cell);
    this.read();
    if (revision !== this.revision || answer.status === "postponed") return this.wake();
    if (cell.isChecked) this.draw(cell, answer);
    else this.underline(cell, answer);
    this.work();
  }

  read() {
    const active = this.view?.activeCell?.model;
    const isInEditor = this.view?.mode === "edit";
    if (this.typing !== active || !isInEditor) this.typing = undefined;
    if (!this.mayHaveChanged) return;
    this.mayHaveChanged = false;
    if (!this.list.update()) return;
    this.revision += 1;
    this.isTold = false;
    if (isInEditor && this.list.find(active)?.isEdited) this.typing = active;
  }

  tell() {
    if (!this.isTold) this.link.tell(this.list.texts(), this.view?.activeCell?.model.id);
    this.isTold = true;
  }

  /** The cell being typed in comes first, and while it has a mistake every picture waits. */
  nextCell() {
    /** @param {ListedCell} cell */
    const needsWork = (cell) => !cell.isChecked || (!cell.isDrawn && isShowing(cell.model));
    const typed = this.list.find(this.typing);
    if (typed?.isChecked && this.failing.has(typed.model)) return undefined;
    return typed && needsWork(typed) ? typed : this.list.cells.find(needsWork);
  }

  /** A script is never redrawn, and is checked only where the cursor is. */
  nextScript() {
    const active = this.list.find(this.view?.activeCell?.model);
    for (const cell of this.list.cells) {
      if (!cell.isChecked && cell !== active) showMarks(cell.model, []);
    }
    return active?.isChecked ? undefined : active;
  }

  /** @param {ListedCell} cell */
  async ask(cell) {
    this.isAsking = true;
    const what = cell.isChecked ? "redraw" : "check";
    let answer = await this.link.ask(what, cell.text.id);
    if (answer.status === "error" && this.runs.size === 0) {
      // The kernel keeps the lists of only a few tabs.
      this.isTold = false;
      this.tell();
      answer = await this.link.ask(what, cell.text.id);
    }
    if (answer.failed && cell.model === this.typing) {
      await new Promise((resolve) => setTimeout(resolve, GRACE));
    }
    this.isAsking = false;
    return answer;
  }

  /**
   * @param {ListedCell} cell
   * @param {Answer} answer
   */
  underline(cell, { marks, failed }) {
    cell.isChecked = true;
    showMarks(cell.model, marks ?? []);
    if (failed) this.failing.add(cell.model);
    else this.failing.delete(cell.model);
    if (failed && cell.model === this.typing && this.link.language?.isReplayable) {
      showStale(this.views, cell.model, "mistake");
    }
  }

  /**
   * @param {ListedCell} cell
   * @param {Answer} answer
   */
  draw(cell, { status, outputs, note }) {
    cell.isDrawn = true;
    showStale(this.views, cell.model, status === "unfinished" ? "slow" : null, note);
    if (outputs) showOutputs(cell.model, outputs);
  }

  /** The notebook has no kernel of ours, or no longer has one. */
  forget() {
    for (const { model } of this.list.cells.splice(0)) {
      showMarks(model, []);
      showStale(this.views, model, null);
    }
    this.mayHaveChanged = true;
  }
}
