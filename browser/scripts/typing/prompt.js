/* exported findPrompt, overPrompt */
/* global site */

/** A comment's marks, in any language, and the dots that a teacher may add. */
const AROUND_PROMPT = /^(\/\/+|#+|\/\*)\s*(.*?)[\s.!…]*(\*\/)?$/;

/**
 * The comment that asks for code, if that is all that the line at `offset` holds.
 * @param {string} text
 * @param {number} offset
 */
function findPrompt(text, offset) {
  const lineStart = text.slice(0, offset).lastIndexOf("\n") + 1;
  const [line] = text.slice(lineStart).split("\n", 1);
  const comment = line.trim();
  const asked = site.words.your_code.replace(/\n/g, " ").trim().toLowerCase();
  if (!asked || comment.length > asked.length + 20) return undefined;
  const wordsOf = (/** @type {string} */ written) => AROUND_PROMPT.exec(written.toLowerCase())?.[2];
  if (wordsOf(comment) !== wordsOf(`// ${asked}`)) return undefined;
  return { start: lineStart + line.indexOf(comment), end: lineStart + line.length };
}

/**
 * A change on the prompt's line, as it would have been with the prompt selected.
 * @param {Moment} before
 * @param {Moment} after
 * @returns {[before: Moment, after: Moment] | undefined}
 */
function overPrompt(before, after) {
  // Dropped text stays selected. After any other change, the caret is at its end.
  const from = after.start < after.end ? after.start : Math.min(before.start, after.start);
  const rest = after.text.slice(after.end);
  const to = before.text.length - rest.length;
  const isExplained = from <= to && before.text.endsWith(rest) && before.text.startsWith(after.text.slice(0, from));
  const prompt = isExplained && findPrompt(before.text, from);
  if (!prompt || to > prompt.end) return undefined;
  const typed = after.text.slice(from, after.end);
  if (!typed && (from === to || to <= prompt.start)) return undefined;
  const start = from < to ? Math.min(from, prompt.start) : prompt.start;
  const caret = start + typed.length;
  return [
    { text: before.text, start, end: prompt.end },
    { text: before.text.slice(0, start) + typed + before.text.slice(prompt.end), start: caret, end: caret },
  ];
}
