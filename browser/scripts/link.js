/* exported linkTo, readLink */

const LINK_VERSION = "1";

/**
 * The end of the playground's address, from its `#`, that holds a program.
 * @param {string} language
 * @param {string} code
 */
function linkTo(language, code) {
  const link = String(new URLSearchParams({ v: LINK_VERSION, language, code }));
  // A chat program would take a last full stop or star for its own.
  return `#${link.replace(/\*/g, "%2A").replace(/[.\-_]$/, (last) => `%${last.charCodeAt(0).toString(16)}`)}`;
}

/**
 * The program in a link, if it is of our version and in one of `languages`.
 * @param {URLSearchParams} link
 * @param {string[]} languages
 */
function readLink(link, languages) {
  const language = link.get("language") || "";
  if (link.get("v") !== LINK_VERSION || !languages.includes(language)) return undefined;
  return { language, code: (link.get("code") || "").replace(/\r\n?/g, "\n") };
}
