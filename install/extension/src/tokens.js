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
