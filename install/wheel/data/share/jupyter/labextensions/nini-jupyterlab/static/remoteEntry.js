// Made from install/extension/src/. Make changes there.
(() => {
"use strict";

// container.js
/* exported HERE, addPlugin, shared */

// A Module Federation container written by hand: Jupyter hands its own modules to `init`, then asks
// `get` for the plugins. Every script in this folder is joined after this one, in one function, so
// a new job is a new file that calls `addPlugin`.

const NAME = "nini-jupyterlab";
const HERE = /** @type {HTMLScriptElement} */ (document.currentScript).src;

/** @type {Map<string, () => Promise<PluginParts>>} */
const pluginMakers = new Map();
/** @type {SharedModules} */
let sharedModules = {};

window._JUPYTERLAB = window._JUPYTERLAB ?? {};
window._JUPYTERLAB[NAME] = {
  /** @param {SharedModules} scope */
  init(scope) {
    sharedModules = scope;
  },
  async get() {
    const plugins = await Promise.all([...pluginMakers].map(makePlugin));
    return () => ({ __esModule: true, default: plugins });
  },
};

/** @param {[string, () => Promise<PluginParts>]} maker */
async function makePlugin([name, make]) {
  return { id: `${NAME}:${name}`, autoStart: true, ...(await make()) };
}

/**
 * @param {string} name
 * @param {() => Promise<PluginParts>} make Called once Jupyter's modules can be had from `shared`.
 */
function addPlugin(name, make) {
  pluginMakers.set(name, make);
}

/**
 * One of Jupyter's own modules, by its package's name.
 * @param {string} name
 */
async function shared(name) {
  const [anyVersion] = Object.values(sharedModules[name]);
  const load = await anyVersion.get();
  return load();
}

// alt-text.js
/* global addPlugin, shared */

// JupyterLab reads a picture's size from its metadata, but not its alt text.
addPlugin("alt-text", async () => {
  const { IRenderMimeRegistry } = await shared("@jupyterlab/rendermime");
  return {
    requires: [IRenderMimeRegistry],
    activate(_app, registry) {
      const images = registry.getFactory("image/png");
      /** @param {object} options */
      const createRenderer = (options) => withAltText(images.createRenderer(options));
      const factory = { safe: images.safe, mimeTypes: ["image/png"], createRenderer };
      registry.addFactory(factory, registry.getRank("image/png"));
    },
  };
});

/** @param {Renderer} renderer */
function withAltText(renderer) {
  const render = renderer.renderModel.bind(renderer);
  renderer.renderModel = async (model) => {
    await render(model);
    const alt = model.metadata["image/png"]?.alt;
    if (alt) renderer.node.querySelector("img")?.setAttribute("alt", alt);
  };
  return renderer;
}

// cell-list.js
/* exported CellList */

/** Metadata that changes as a cell is run or folded, and that says nothing about its picture. */
const INCIDENTAL = ["collapsed", "execution", "jupyter", "scrolled", "trusted"];

/** A notebook's code cells as they last were read, and which of them have been seen to since. */
class CellList {
  /** @param {NotebookModel} notebook */
  constructor(notebook) {
    this.notebook = notebook;
    /** @type {ListedCell[]} */
    this.cells = [];
  }

  /**
   * Reads the notebook again. From the first cell that differs, all are unchecked and undrawn.
   * Returns whether any differed.
   */
  update() {
    const models = [...this.notebook.cells].filter((model) => model.type === "code");
    const earlier = this.cells;
    const codeOf = new Map(earlier.map(({ text }) => [text.id, text.code]));
    let hasChanged = false;
    this.cells = models.map((model, place) => {
      const text = textOf(model);
      const key = JSON.stringify(text);
      hasChanged ||= earlier[place]?.key !== key || earlier[place].model !== model;
      if (!hasChanged) return earlier[place];
      const isEdited = (codeOf.get(text.id) ?? text.code) !== text.code;
      return { model, text, key, isEdited, isChecked: false, isDrawn: false };
    });
    return hasChanged || models.length !== earlier.length;
  }

  /** @param {CellModel | undefined} model */
  find(model) {
    return this.cells.find((cell) => cell.model === model);
  }

  texts() {
    return this.cells.map((cell) => cell.text);
  }
}

/**
 * @param {CellModel} model
 * @returns {CellText}
 */
function textOf(model) {
  const kept = Object.entries(model.metadata).filter(([key]) => !INCIDENTAL.includes(key));
  return { id: model.id, code: model.sharedModel.getSource(), metadata: Object.fromEntries(kept) };
}

// follower.js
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

// highlighting.js
/* global addPlugin, loadLanguages, shared, streamParser */

// Makes every language known to Jupyter's editor.
addPlugin("highlighting", async () => {
  const [{ IEditorLanguageRegistry }, { LanguageSupport, StreamLanguage }, languages] =
    await Promise.all([
      shared("@jupyterlab/codemirror"),
      shared("@codemirror/language"),
      loadLanguages(),
    ]);
  return {
    requires: [IEditorLanguageRegistry],
    activate(_app, registry) {
      for (const language of languages) {
        registry.addLanguage({
          name: language.name,
          displayName: language.displayName,
          mime: `text/x-${language.name}`,
          extensions: [language.extension],
          load: async () => new LanguageSupport(StreamLanguage.define(streamParser(language))),
        });
      }
    },
  };
});

// kernel-link.js
/* exported KernelLink */

const PROTOCOL_VERSION = 1;

/** Our own messages to a notebook's kernel. None is sent to a kernel that is not ours. */
class KernelLink {
  /**
   * @param {SessionContext} session
   * @param {Language[]} languages
   * @param {(parts: object) => object} createMessage
   */
  constructor(session, languages, createMessage) {
    this.session = session;
    this.languages = languages;
    this.createMessage = createMessage;
    /** @type {WeakMap<Kernel, string>} For our kernels under names of a school's own choosing. */
    this.languageNames = new WeakMap();
    /** @type {Future | null} */
    this.question = null;
    /** Called when the kernel may have forgotten all that it was told, or answers may be lost. */
    this.onReset = () => {};

    const reset = () => {
      this.question?.dispose();
      this.identify();
      this.onReset();
    };
    session.kernelChanged.connect(reset);
    session.connectionStatusChanged.connect(reset);
    session.statusChanged.connect((_, status) => status.endsWith("starting") && reset());
    this.identify();
  }

  get kernel() {
    return this.session.session?.kernel;
  }

  /** The kernel's language, if the kernel is ours. */
  get language() {
    const name = this.kernel && (this.languageNames.get(this.kernel) ?? this.kernel.name);
    return this.languages.find((language) => language.name === name);
  }

  get isConnected() {
    return this.kernel?.connectionStatus === "connected" && this.kernel.status !== "dead";
  }

  async identify() {
    const kernel = this.kernel;
    const info = await kernel?.info;
    if (!kernel || info?.implementation !== "nini" || this.language) return;
    this.languageNames.set(kernel, info.language_info.name);
    this.onReset();
  }

  /**
   * @param {CellText[]} cells
   * @param {string | undefined} active
   */
  tell(cells, active) {
    this.send("nini_cells", { version: PROTOCOL_VERSION, cells, active })?.dispose();
  }

  /**
   * @param {"check" | "redraw"} what
   * @param {string} cell
   * @returns {Promise<Answer>}
   */
  ask(what, cell) {
    return new Promise((resolve) => {
      const future = this.send(`nini_${what}_request`, { cell });
      this.question = future;
      if (!future) return resolve({ status: "postponed" });
      // The kernel does not go busy and idle for these, so Jupyter would never call one done.
      future.onReply = (reply) => {
        resolve(reply.content);
        future.dispose();
      };
      future.done.catch(() => resolve({ status: "postponed" }));
    });
  }

  /**
   * @param {string} msgType
   * @param {object} content
   */
  send(msgType, content) {
    const kernel = this.kernel;
    if (!kernel || kernel.status === "dead" || !this.language) return null;
    const { clientId: session, username } = kernel;
    const message = this.createMessage({ msgType, channel: "shell", session, username, content });
    return kernel.sendShellMessage(message, true);
  }
}

// languages.js
/* global HERE */
/* exported loadLanguages */

/** @type {Promise<Language[]> | undefined} */
let languageList;

function loadLanguages() {
  languageList ??= fetch(new URL("languages.json", HERE), { cache: "no-cache" }).then((response) =>
    response.json(),
  );
  return languageList;
}

// notebooks.js
/* global Follower, KernelLink, addPlugin, loadLanguages, shared */

// Gives each open notebook a follower, and tells it what the teacher does.
addPlugin("notebooks", async () => {
  const [{ INotebookTracker, NotebookActions }, { KernelMessage }, languages] = await Promise.all([
    shared("@jupyterlab/notebook"),
    shared("@jupyterlab/services"),
    loadLanguages(),
  ]);
  /** @type {WeakMap<object, Follower>} By model, which two views of one notebook share. */
  const followers = new WeakMap();

  /** @param {NotebookPanel} panel */
  function follow(panel) {
    const { model, sessionContext } = panel.context;
    const makeLink = () => new KernelLink(sessionContext, languages, KernelMessage.createMessage);
    const follower = followers.get(model) ?? new Follower(model, makeLink());
    followers.set(model, follower);
    follower.addView(panel);
  }

  return {
    requires: [INotebookTracker],
    activate(_app, tracker) {
      tracker.forEach(follow);
      /** @type {Signal<NotebookPanel>} */ (tracker.widgetAdded).connect((_, panel) => follow(panel));
      /** @type {Signal<{ notebook: NotebookView, cell: CellView }>} */
      const aboutToRun = NotebookActions.executionScheduled;
      aboutToRun.connect((_, { notebook, cell }) => followers.get(notebook.model)?.beforeRun(cell));
    },
  };
});

// outputs.js
/* exported isShowing, showOutputs, showStale */

/** @type {WeakSet<CellModel>} Cells that a redraw left with nothing to show, for now. */
const emptied = new WeakSet();

/**
 * Whether a cell shows its result. One that was never run, or was cleared, stays as it is.
 * @param {CellModel} model
 */
function isShowing(model) {
  return model.outputs.length > 0 || model.executionCount !== null || emptied.has(model);
}

/**
 * Changes no more than it must, so that nothing flickers and a saved notebook stays saved.
 * @param {CellModel} model
 * @param {Output[]} outputs
 */
function showOutputs(model, outputs) {
  const shown = model.outputs.toJSON();
  const changed = outputs.filter((output, index) => gist(output) !== gist(shown[index]));
  /** @param {Output} output */
  const replacesPicture = (output) => output.data && shown[outputs.indexOf(output)].data;
  if (shown.length === outputs.length && changed.every(replacesPicture)) {
    for (const picture of changed) model.outputs.set(outputs.indexOf(picture), picture);
  } else {
    model.outputs.fromJSON(outputs);
  }
  if (outputs.length > 0) emptied.delete(model);
  else if (shown.length > 0) emptied.add(model);
}

/**
 * What a reader sees of an output. A saved notebook may hold any text as a list of lines.
 * @param {Output | undefined} output
 */
function gist(output) {
  const { name, text, traceback, data } = output ?? {};
  const parts = [name, text, traceback, data?.["image/png"], data?.["text/plain"]];
  return parts.map((part) => [part ?? ""].flat().join("").trim()).join("\0");
}

/**
 * Fades the outputs of a cell that cannot be brought up to date, or with `null` restores them.
 * @param {Set<NotebookPanel>} panels
 * @param {CellModel} model
 * @param {"mistake" | "slow" | null} reason
 * @param {string} [note] What to say of a slow one, in the pupil's language.
 */
function showStale(panels, model, reason, note) {
  for (const panel of panels) {
    const node = panel.content.widgets.find((cell) => cell.model === model)?.node;
    if (note) node?.style.setProperty("--nini-stale", JSON.stringify(note));
    if (reason) node?.setAttribute("data-nini-stale", reason);
    else node?.removeAttribute("data-nini-stale");
  }
}

// style.js
/* global addPlugin */
/* exported addStyle */

const STYLE = `
.nini-Notebook .jp-OutputArea .jp-RenderedImage img {
  border: 1px solid var(--jp-border-color1);
  box-sizing: content-box;
}
.nini-Notebook .jp-RenderedHTMLCommon [dir="rtl"] :is(p, li) {
  text-align: start;
}
.nini-Notebook [dir="rtl"] :is(pre, code) {
  direction: ltr;
  unicode-bidi: isolate;
}
[data-nini-stale] .jp-OutputArea-output {
  opacity: 0.4;
}
[data-nini-stale="slow"] .jp-OutputArea:not(:empty)::after {
  content: var(--nini-stale, "This may be out of date: it is too much work to redraw by itself. Run the cell.");
  display: block;
  margin-left: var(--jp-cell-prompt-width);
  color: var(--jp-ui-font-color1);
  font: var(--jp-ui-font-size1) / 2 var(--jp-ui-font-family);
}

.nini-mod-error {
  --nini-color: var(--jp-error-color1);
}
.nini-mod-warning {
  --nini-color: var(--jp-warn-color0);
}
.nini-Mark {
  text-decoration: underline wavy var(--nini-color);
  text-decoration-skip-ink: none;
  text-underline-offset: 2px;
}
.cm-editor .cm-panels:has(> .nini-Messages) {
  position: static;
  border: none;
  background: var(--jp-layout-color0);
}
.cm-editor:not(.cm-focused) .nini-Messages {
  display: none;
}
.nini-Messages p {
  margin: 0;
  padding: 3px 8px;
  border-left: 3px solid var(--nini-color);
  color: var(--jp-ui-font-color1);
  font: var(--jp-ui-font-size1) / 1.5 var(--jp-ui-font-family);
  overflow-wrap: anywhere;
}
.nini-Messages code {
  display: inline-block;
  padding: 0 3px;
  background: var(--jp-layout-color2);
  font-family: var(--jp-code-font-family);
}
.nini-Fix {
  display: inline-block;
  vertical-align: top;
  white-space: pre-wrap;
}

.nini-Swatch::before {
  content: "";
  background: var(--nini-color);
  display: inline-block;
  width: 0.75em;
  height: 0.75em;
  margin-right: 0.3em;
  outline: 1px solid var(--jp-border-color0);
}
.jp-Completer .jp-Completer-item[title="colour"] .jp-Completer-monogram {
  background: var(--nini-color);
  color: transparent;
  outline: 1px solid var(--jp-border-color0);
  outline-offset: -1px;
}
`;

addPlugin("style", async () => ({ requires: [], activate: () => addStyle(STYLE) }));

/** @param {string} rules */
function addStyle(rules) {
  document.head.append(Object.assign(document.createElement("style"), { textContent: rules }));
}

// swatches.js
/* global addPlugin, addStyle, loadLanguages, shared */

// Shows each colour beside its name, in the code and among the completions.
addPlugin("swatches", async () => {
  const [jupyter, { language, syntaxTree }, { Prec }, { Decoration, EditorView }, languages] =
    await Promise.all([
      shared("@jupyterlab/codemirror"),
      shared("@codemirror/language"),
      shared("@codemirror/state"),
      shared("@codemirror/view"),
      loadLanguages(),
    ]);

  /** @param {EditorView} view */
  function swatches({ state, viewport }) {
    const name = state.facet(language)?.name;
    const own = languages.find((ours) => ours.name === name);
    if (!own) return Decoration.none;
    const canMix = own.builtins.includes("hsl");
    /** @type {unknown[]} */
    const found = [];
    /** @param {{ name: string, from: number, to: number }} token */
    const enter = ({ name, from, to }) => {
      // The highlighter gives this name to constants and to colours in hex.
      let text = name === "meta" ? state.sliceDoc(from, to) : "";
      if (to - from === 3 && name.startsWith("variableName") && canMix) {
        text = mixedColor(state.sliceDoc(from, from + LONGEST_MIX));
      }
      if (!isColor(text)) return;
      const look = { class: "nini-Swatch", attributes: { style: `--nini-color: ${text}` } };
      found.push(Decoration.mark(look).range(from, to));
    };
    syntaxTree(state).iterate({ from: viewport.from, to: viewport.to, enter });
    return Decoration.set(found);
  }

  return {
    requires: [jupyter.IEditorExtensionRegistry],
    activate(_app, registry) {
      // Innermost, so that the name keeps the highlighter's colour.
      const extension = Prec.highest(EditorView.decorations.of(swatches));
      const factory = () => jupyter.EditorExtensionRegistry.createImmutableExtension(extension);
      registry.addExtension({ name: "nini-swatches", factory });
      const names = languages.flatMap((each) => each.constants).filter(isColor);
      addStyle(names.map(completionSwatch).join("\n"));
    },
  };
});

const LONGEST_MIX = 60;

/**
 * The `rgb(...)` or `hsl(...)` that `code` starts with, in CSS. Empty unless its numbers are written out and in range.
 * @param {string} code
 */
function mixedColor(code) {
  const [, name = "", list = ""] = /^(rgb|hsl) *\(([-\d., ]*)\)/.exec(code.toLowerCase()) ?? [];
  const numbers = list.split(",").map((number) => (number.trim() ? Number(number) : NaN));
  const [first = NaN, second = NaN, third = NaN, opacity = 100] = numbers;
  const most = name === "rgb" ? 255 : 100;
  const limited = name === "rgb" ? [first, second, third] : [second, third];
  const fits = limited.every((number) => number >= 0 && number <= most) && opacity >= 0 && opacity <= 100;
  if (!fits || numbers.length > 4) return "";
  const unit = name === "hsl" ? "%" : "";
  return `${name}(${first} ${second}${unit} ${third}${unit} / ${opacity}%)`;
}

/** @param {string} text */
function isColor(text) {
  return text !== "" && CSS.supports("color", text);
}

/** @param {string} name */
function completionSwatch(name) {
  return `.jp-Completer-item[title="colour"][data-value="${name}"] { --nini-color: ${name}; }`;
}

// tokens.js
/* exported streamParser */

/** @typedef {{ inComment: boolean, valuesBeforeText: number | null, depth: number, lastStyle: string | null }} State */

const WORD = /^[\p{Alphabetic}\p{N}_]+/u;

/**
 * Colours code as the engine's `Syntax::highlight` does.
 * @param {Language} language
 */
function streamParser(language) {
  const [open, close] = language.blockComment ?? [];
  return {
    name: language.name,
    languageData: {
      commentTokens: { line: language.lineComment, block: open && { open, close } },
      closeBrackets: { brackets: ["(", "[", "{", ...(language.strings ? ['"'] : [])] },
    },
    /** @returns {State} */
    startState: () => ({ inComment: false, valuesBeforeText: null, depth: 0, lastStyle: null }),
    /**
     * @param {Stream} stream
     * @param {State} state
     */
    token(stream, state) {
      if (stream.sol()) Object.assign(state, { valuesBeforeText: null, depth: 0, lastStyle: null });
      if (close && (state.inComment || (open && stream.match(open)))) {
        state.inComment = !(stream.skipTo(close) && stream.match(close));
        return state.inComment ? restOfLine(stream, "comment") : "comment";
      }
      if (stream.eatSpace()) return null;
      if (state.valuesBeforeText === 0) return restOfLine(stream, "string");
      const style = nextToken(stream, language);
      countDownToText(stream, state, style, language);
      state.lastStyle = style;
      return style;
    },
  };
}

/**
 * Counts the token that has just been read, on the way to a line's free text.
 * @param {Stream} stream
 * @param {State} state
 * @param {string | null} style
 * @param {Language} language
 */
function countDownToText(stream, state, style, language) {
  const token = stream.current().toLowerCase();
  if (state.valuesBeforeText === null) {
    if (token === language.textKeyword) state.valuesBeforeText = 1;
    if (token === language.textBuiltin && state.lastStyle === "keyword") state.valuesBeforeText = 2;
    return;
  }
  if (token === "(" || token === "[") state.depth += 1;
  if (token === ")" || token === "]") state.depth = Math.max(0, state.depth - 1);
  const isCall = style === "variableName.definition" && stream.match(/^ *\(/, false);
  if (state.depth === 0 && !isCall && token !== "-") state.valuesBeforeText -= 1;
}

/**
 * @param {Stream} stream
 * @param {Language} language
 */
function nextToken(stream, language) {
  const opens = (/** @type {string | null} */ opener) => opener && stream.match(opener);
  if (["//|", "#|", language.lineComment].some(opens)) return restOfLine(stream, "comment");
  if (language.strings && stream.match(/^"(?:[^"\\]|\\.?)*"?/)) return "string";
  if (opens(language.variablePrefix)) {
    stream.match(WORD);
    return "variableName.special";
  }
  if (language.hashColors && stream.match("#")) {
    return stream.match(WORD) ? "meta" : "variableName.special";
  }
  if (stream.match(/^\d[\p{Alphabetic}\p{N}_.]*/u)) return "number";
  if (!stream.match(WORD)) {
    stream.match(/^[^]/u);
    return null;
  }
  const word = language.ignoreCase ? stream.current().toLowerCase() : stream.current();
  if (language.keywords.includes(word)) return "keyword";
  // In Jupyter's themes, the colour for built-in names is the same as that for keywords.
  if (language.builtins.includes(word)) return "variableName.definition";
  // A half-typed word needs a style too, or Lab's completer offers every word in the cell.
  return language.constants.includes(word) ? "meta" : "variableName";
}

/**
 * @param {Stream} stream
 * @param {string} style
 */
function restOfLine(stream, style) {
  stream.skipToEnd();
  return style;
}

// underlines.js
/* global addPlugin, shared */
/* exported showMarks */

/** Under the code. The others are in the underlines' tooltips. */
const MOST_MESSAGES = 3;

/** @type {WeakMap<object, { code: string, marks: Mark[] }>} A cell far down has no editor yet. */
const marksOfCell = new WeakMap();
/** @type {WeakMap<object, Set<(marks: Mark[]) => void>>} */
const editorsOfCell = new WeakMap();

/**
 * @param {CellModel} model
 * @param {Mark[]} marks
 */
function showMarks(model, marks) {
  if (marks.length === 0 && !marksOfCell.get(model)?.marks.length) return;
  marksOfCell.set(model, { code: model.sharedModel.getSource(), marks });
  for (const show of editorsOfCell.get(model) ?? []) show(marks);
}

// Underlines a cell's mistakes, and explains them under the code while the cursor is in it.
addPlugin("underlines", async () => {
  const [jupyter, { StateEffect, StateField }, { Decoration, EditorView, ViewPlugin, showPanel }] =
    await Promise.all([
      shared("@jupyterlab/codemirror"),
      shared("@codemirror/state"),
      shared("@codemirror/view"),
    ]);
  const setMarks = StateEffect.define();

  /** @param {CellModel} model */
  const underlining = (model) => [marksField(model), listening(model)];

  /** @param {CellModel} model */
  function marksField(model) {
    return StateField.define({
      /** @param {{ doc: Doc }} state */
      create({ doc }) {
        const known = marksOfCell.get(model);
        return placed(known?.code === doc.toString() ? known.marks : [], doc);
      },
      /**
       * @param {PlacedMarks} shown
       * @param {Transaction} transaction
       */
      update(shown, { effects, changes, newDoc }) {
        const news = effects.find((effect) => effect.is(setMarks));
        if (news) return placed(news.value, newDoc);
        return { ...shown, underlines: shown.underlines.map(changes) };
      },
      /** @param {object} field */
      provide: (field) => [
        EditorView.decorations.from(field, (/** @type {PlacedMarks} */ shown) => shown.underlines),
        showPanel.from(field, (/** @type {PlacedMarks} */ shown) => shown.panel),
      ],
    });
  }

  /**
   * @param {Mark[]} marks
   * @param {Doc} doc
   * @returns {PlacedMarks}
   */
  function placed(marks, doc) {
    const underlines = [];
    for (const mark of marks) {
      const [from, to] = rangeOf(mark, doc);
      const look = { class: `nini-Mark nini-mod-${mark.severity}`, attributes: { title: words(mark) } };
      if (from < to) underlines.push(Decoration.mark(look).range(from, to));
    }
    const panel = marks.length > 0 ? () => ({ dom: messages(marks) }) : null;
    return { underlines: Decoration.set(underlines, true), panel };
  }

  /** @param {CellModel} model */
  function listening(model) {
    return ViewPlugin.define((/** @type {{ dispatch(change: object): void }} */ view) => {
      const show = (/** @type {Mark[]} */ marks) => view.dispatch({ effects: setMarks.of(marks) });
      const editors = editorsOfCell.get(model) ?? new Set();
      editorsOfCell.set(model, editors.add(show));
      return { destroy: () => editors.delete(show) };
    });
  }

  return {
    requires: [jupyter.IEditorExtensionRegistry],
    activate(_app, registry) {
      registry.addExtension({
        name: "nini-underlines",
        /** @param {{ model: CellModel }} editor */
        factory: ({ model }) =>
          model.type === "code"
            ? jupyter.EditorExtensionRegistry.createImmutableExtension(underlining(model))
            : null,
      });
    },
  };
});

/**
 * What to underline. Where something is missing, that is its whole line.
 * @param {Mark} mark
 * @param {Doc} doc
 */
function rangeOf(mark, doc) {
  const [from, to] = [mark.from, mark.to].map(([number, column]) => {
    const line = doc.line(Math.min(number, doc.lines));
    return line.from + [...line.text].slice(0, column - 1).join("").length;
  });
  const line = doc.lineAt(from);
  return from < to ? [from, to] : [line.from, line.to];
}

/** @param {Mark} mark */
function words(mark) {
  const { message, hints, fix } = mark;
  const cure = fix ? `${offer(mark)}${fix.includes("\n") ? "\n" : " "}${fix}` : offer(mark);
  return [message, ...hints, ...(fix === null ? [] : [cure])].join("\n");
}

/**
 * A kernel of an older release sends no words of its own.
 * @param {Mark} mark
 */
function offer(mark) {
  return mark.offer ?? (mark.fix ? "Try:" : "Try: delete this line.");
}

/** @param {Mark[]} marks */
function messages(marks) {
  const list = element("div", "nini-Messages");
  list.setAttribute("role", "status");
  for (const mark of marks.slice(0, MOST_MESSAGES)) {
    const { from, place = `Line ${from[0]}`, severity, message, hints, fix } = mark;
    const item = element("p", `nini-mod-${severity}`);
    item.dir = "auto";
    item.append(element("b", "", `${place}: `), ...withCode([message, ...hints].join(" ")));
    if (fix) item.append(` ${offer(mark)} `, Object.assign(element("code", "nini-Fix", fix), { dir: "ltr" }));
    else if (fix === "") item.append(` ${offer(mark)}`);
    list.append(item);
  }
  return list;
}

/** @param {string} text With code between backticks. */
function withCode(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/**
 * @param {string} tag
 * @param {string} className
 */
function element(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}
})();
