// What install/src/extension.rs writes, and what is used here of Jupyter and CodeMirror.

/** One entry of languages.json: a language's names and the engine's `Syntax`. */
interface Language {
  name: string;
  displayName: string;
  extension: string;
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
  match(pattern: string | RegExp): unknown;
  skipTo(text: string): unknown;
  skipToEnd(): void;
  eatSpace(): boolean;
  sol(): boolean;
  current(): string;
}
