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
