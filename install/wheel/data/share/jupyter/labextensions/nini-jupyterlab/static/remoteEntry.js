// A JupyterLab 4 and Notebook 7 extension that needs no build. It is a Module Federation container
// written by hand: Jupyter hands its own modules to `init`, then asks `get` for the plugins.
(() => {
  "use strict";

  /**
   * One entry of languages.json: a language's names and the engine's `Syntax`.
   * @typedef {object} Language
   * @property {string} name
   * @property {string} displayName
   * @property {string} extension
   * @property {string[]} keywords
   * @property {string[]} builtins
   * @property {string[]} constants
   * @property {boolean} ignoreCase
   * @property {string | null} lineComment
   * @property {[string, string] | null} blockComment
   * @property {boolean} strings
   * @property {string | null} variablePrefix
   * @property {boolean} hashColors
   * @property {string | null} textKeyword
   */

  /**
   * What is used here of CodeMirror's `StringStream`.
   * @typedef {object} Stream
   * @property {(pattern: string | RegExp) => unknown} match
   * @property {(text: string) => unknown} skipTo
   * @property {() => void} skipToEnd
   * @property {() => boolean} eatSpace
   * @property {() => boolean} sol
   * @property {() => string} current
   */

  /** @typedef {{ inComment: boolean, wordsBeforeText: number | null }} State */

  const NAME = "nini-jupyterlab";
  const HERE = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  const WORD = /^[\p{Alphabetic}\p{N}_]+/u;

  /** @type {Record<string, Record<string, { get: () => Promise<() => any> }>>} */
  let sharedModules = {};

  const page = /** @type {{ _JUPYTERLAB?: Record<string, object> }} */ (window);
  page._JUPYTERLAB = page._JUPYTERLAB ?? {};
  page._JUPYTERLAB[NAME] = {
    /** @param {typeof sharedModules} scope */
    init(scope) {
      sharedModules = scope;
    },
    async get() {
      const plugins = await Promise.all([highlighting(), altText()]);
      return () => ({ __esModule: true, default: plugins });
    },
  };

  async function highlighting() {
    const [{ IEditorLanguageRegistry }, { LanguageSupport, StreamLanguage }, response] =
      await Promise.all([
        shared("@jupyterlab/codemirror"),
        shared("@codemirror/language"),
        fetch(new URL("languages.json", HERE), { cache: "no-cache" }),
      ]);
    /** @type {Language[]} */
    const languages = await response.json();
    return plugin("highlighting", IEditorLanguageRegistry, (registry) => {
      for (const language of languages) {
        registry.addLanguage({
          name: language.name,
          displayName: language.displayName,
          mime: `text/x-${language.name}`,
          extensions: [language.extension],
          load: async () => new LanguageSupport(StreamLanguage.define(parser(language))),
        });
      }
    });
  }

  /** JupyterLab reads a picture's size from its metadata, but not its alt text. */
  async function altText() {
    const { IRenderMimeRegistry } = await shared("@jupyterlab/rendermime");
    return plugin("alt-text", IRenderMimeRegistry, (registry) => {
      const images = registry.getFactory("image/png");
      /** @param {object} options */
      const createRenderer = (options) => {
        const renderer = images.createRenderer(options);
        const render = renderer.renderModel.bind(renderer);
        renderer.renderModel = async (/** @type {any} */ model) => {
          await render(model);
          const alt = model.metadata["image/png"]?.alt;
          if (alt) renderer.node.querySelector("img")?.setAttribute("alt", alt);
        };
        return renderer;
      };
      const factory = { safe: images.safe, mimeTypes: ["image/png"], createRenderer };
      registry.addFactory(factory, registry.getRank("image/png"));
    });
  }

  /** @param {string} name */
  async function shared(name) {
    const [anyVersion] = Object.values(sharedModules[name]);
    return (await anyVersion.get())();
  }

  /**
   * @param {string} name
   * @param {unknown} token
   * @param {(service: any) => void} use
   */
  function plugin(name, token, use) {
    const activate = (/** @type {unknown} */ _app, /** @type {unknown} */ service) => use(service);
    return { id: `${NAME}:${name}`, autoStart: true, requires: [token], activate };
  }

  /**
   * Colours code as the engine's `Syntax::highlight` does.
   * @param {Language} language
   */
  function parser(language) {
    const [open, close] = language.blockComment ?? [];
    return {
      name: language.name,
      languageData: {
        commentTokens: { line: language.lineComment, block: open && { open, close } },
        closeBrackets: { brackets: ["(", "[", "{", ...(language.strings ? ['"'] : [])] },
      },
      /** @returns {State} */
      startState: () => ({ inComment: false, wordsBeforeText: null }),
      /**
       * @param {Stream} stream
       * @param {State} state
       */
      token(stream, state) {
        if (stream.sol()) state.wordsBeforeText = null;
        if (close && (state.inComment || (open && stream.match(open)))) {
          state.inComment = !(stream.skipTo(close) && stream.match(close));
          return state.inComment ? restOfLine(stream, "comment") : "comment";
        }
        if (stream.eatSpace()) return null;
        if (state.wordsBeforeText === 0) return restOfLine(stream, "string");
        const style = nextToken(stream, language);
        if (state.wordsBeforeText !== null) state.wordsBeforeText = 0;
        else if (stream.current().toLowerCase() === language.textKeyword) state.wordsBeforeText = 1;
        return style;
      },
    };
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
})();
