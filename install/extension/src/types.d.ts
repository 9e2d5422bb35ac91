// What install/src/extension.rs writes, and what is used here of Jupyter and CodeMirror.

/** One entry of languages.json: a language's names and the engine's `Syntax`. */
interface Language {
  name: string;
  displayName: string;
  extension: string;
  isReplayable: boolean;
  keywords: string[];
  builtins: string[];
  constants: string[];
  ignoreCase: boolean;
  lineComment: string | null;
  blockComment: [open: string, close: string] | null;
  strings: boolean;
  variablePrefix: string | null;
  hashColors: boolean;
  textKeyword: string | null;
  textBuiltin: string | null;
}

interface Window {
  /** Each extension's container, by its name. */
  _JUPYTERLAB?: Record<string, object>;
}

/** Jupyter's modules, by package and then by version. */
type SharedModules = Record<string, Record<string, { get(): Promise<() => any> }>>;

/** A plugin, less its name. `activate` is given one service for each token that it requires. */
interface PluginParts {
  requires: unknown[];
  activate(app: any, ...services: any[]): void;
}

/** Shows one output of a cell. */
interface Renderer {
  node: HTMLElement;
  renderModel(model: { metadata: Record<string, { alt?: string } | undefined> }): Promise<void>;
}

/** CodeMirror's `StringStream`. */
interface Stream {
  match(pattern: string | RegExp, consume?: boolean): unknown;
  skipTo(text: string): unknown;
  skipToEnd(): void;
  eatSpace(): boolean;
  sol(): boolean;
  current(): string;
}

/** CodeMirror's `Text`. */
interface Doc {
  lines: number;
  line(number: number): { from: number; to: number; text: string };
  lineAt(offset: number): { from: number; to: number };
}

interface EditorView {
  state: {
    facet(facet: unknown): { name: string } | null;
    sliceDoc(from: number, to: number): string;
  };
  viewport: { from: number; to: number };
}

interface Transaction {
  effects: { is(type: unknown): boolean; value: Mark[] }[];
  changes: object;
  newDoc: Doc;
}

interface PlacedMarks {
  underlines: { map(changes: object): PlacedMarks["underlines"] };
  panel: (() => { dom: HTMLElement }) | null;
}

interface Signal<T> {
  connect(listener: (sender: unknown, news: T) => void): void;
}

interface NotebookPanel {
  content: NotebookView;
  context: { model: NotebookModel; sessionContext: SessionContext };
  disposed: Signal<void>;
  toggleClass(name: string, isOn: boolean): void;
}

interface NotebookView {
  model: NotebookModel;
  widgets: CellView[];
  activeCell: CellView | null;
  mode: "edit" | "command";
  activeCellChanged: Signal<unknown>;
  stateChanged: Signal<{ name: string }>;
}

interface NotebookModel {
  cells: Iterable<CellModel>;
  contentChanged: Signal<void>;
}

interface CellView {
  model: CellModel;
  node: HTMLElement;
  outputArea: { future: Future | null };
}

interface CellModel {
  id: string;
  type: string;
  metadata: object;
  executionCount: number | null;
  sharedModel: { getSource(): string };
  outputs: {
    length: number;
    toJSON(): Output[];
    fromJSON(outputs: Output[]): void;
    set(index: number, output: Output): void;
  };
}

/** As in a notebook file. */
interface Output {
  name?: string;
  text?: string | string[];
  traceback?: string[];
  data?: Record<string, string | string[]>;
}

interface SessionContext {
  session: { kernel: Kernel | null } | null;
  kernelChanged: Signal<unknown>;
  connectionStatusChanged: Signal<unknown>;
  statusChanged: Signal<string>;
}

interface Kernel {
  name: string;
  clientId: string;
  username: string;
  status: string;
  connectionStatus: string;
  info: Promise<{ implementation: string; language_info: { name: string } }>;
  sendShellMessage(message: object, expectsReply: boolean): Future;
}

/** A request that has been sent. */
interface Future {
  done: Promise<{ content: { status: string } }>;
  onReply(reply: { content: Answer }): void;
  dispose(): void;
}

// What passes between the extension and the kernel: see kernel/src/protocol/extension.rs.

interface CellText {
  id: string;
  code: string;
  metadata: object;
}

interface Answer {
  status: "ok" | "postponed" | "unfinished" | "error";
  marks?: Mark[];
  failed?: boolean;
  outputs?: Output[];
  /** Why it is unfinished, for the pupil. */
  note?: string;
}

interface Mark {
  /** `Line 3`, in the pupil's language. */
  place?: string;
  /** What stands before the fix, or in place of one that is empty. */
  offer?: string;
  from: [line: number, column: number];
  to: [line: number, column: number];
  severity: "error" | "warning";
  message: string;
  hints: string[];
  fix: string | null;
}

/** A cell of a `CellList`. */
interface ListedCell {
  model: CellModel;
  text: CellText;
  /** Equal for cells whose `text` is equal. */
  key: string;
  /** Whether its own code changed, and not only something above it. */
  isEdited: boolean;
  isChecked: boolean;
  isDrawn: boolean;
}
