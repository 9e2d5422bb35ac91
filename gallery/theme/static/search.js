// The search page. It fetches the index at the first search, and scans it for each word.
(() => {
  "use strict";
  /** @typedef {{anchor: string, heading: string, text: string}} Section */
  /** @typedef {{title: string, url: string, sections: Section[]}} Page */
  /** @typedef {{page: Page, section: Section, title: string, heading: string, text: string}} Entry */

  const MOST_RESULTS = 40;
  const AROUND_MATCH = 70;
  /** @type {Record<string, string>} */
  const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ", "’": "'", ة: "ه", ى: "ي", "\u0901": "\u0902" };

  const form = /** @type {HTMLFormElement} */ (document.querySelector("form.search"));
  const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
  const count = /** @type {HTMLElement} */ (document.querySelector(".count"));
  const list = /** @type {HTMLElement} */ (document.querySelector(".results"));
  const files = Number(form.dataset.files);
  /** @type {Entry[]} */
  const entries = [];
  let requested = 0;
  let arrived = 0;

  document.addEventListener("nini:index", (event) => {
    for (const page of /** @type {CustomEvent<Page[]>} */ (event).detail) {
      const title = fold(page.title);
      for (const section of page.sections) {
        entries.push({ page, section, title, heading: fold(section.heading), text: fold(section.text) });
      }
    }
  });
  input.addEventListener("input", search);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    search();
  });
  input.value = new URLSearchParams(location.search).get("q") || input.value;
  search();

  function search() {
    // Arabic joins "the" to its noun.
    let words = fold(input.value).split(/\s+/).filter(Boolean).map((word) => word.replace(/^ال(?=...)/, ""));
    list.textContent = count.textContent = "";
    if (!words.length) return;
    if (requested === arrived && requested < files) fetchNextFile();
    let found = scored((entry) => score(entry, words));
    const ideographs = input.value.match(/\p{sc=Han}/gu);
    // Chinese has no spaces, so a question finds whatever has the most of its characters.
    if (!found.length && ideographs) {
      words = ideographs;
      found = scored((entry) => words.filter((word) => score(entry, [word])).length);
    }
    found.sort((a, b) => b.score - a.score);
    list.append(...found.slice(0, MOST_RESULTS).map(({ entry }) => result(entry, words)));
    if (found.length) count.textContent = `${form.dataset.found} ${found.length}`;
    else count.textContent = arrived < files ? "…" : form.dataset.nothing || "";
  }

  /** @param {(entry: Entry) => number} measure */
  function scored(measure) {
    return entries.map((entry) => ({ entry, score: measure(entry) })).filter(({ score }) => score > 0);
  }

  function fetchNextFile() {
    const script = document.createElement("script");
    script.src = `_static/index-${requested++}.js`;
    script.onload = script.onerror = () => {
      arrived++;
      search();
    };
    document.head.append(script);
  }

  /**
   * Zero unless every word is there. A title counts for the top of its page only.
   * @param {Entry} entry
   * @param {string[]} words
   */
  function score({ section, title, heading, text }, words) {
    let own = 0;
    for (const word of words) {
      const inTitle = title.includes(word);
      const points = (inTitle && !section.anchor ? 20 : 0) + (heading.includes(word) ? 8 : 0) + (text.includes(word) ? 1 : 0);
      if (!points && !inTitle) return 0;
      own += points;
    }
    return own;
  }

  /**
   * @param {Entry} entry
   * @param {string[]} words
   */
  function result({ page, section, text }, words) {
    const link = document.createElement("a");
    link.href = section.anchor ? `${page.url}#${section.anchor}` : page.url;
    link.textContent = section.heading ? `${page.title} › ${section.heading}` : page.title;
    const item = document.createElement("li");
    item.append(link, excerpt(section.text, text, words.find((word) => text.includes(word)) || ""));
    return item;
  }

  /**
   * The text around the first `word`, which is marked.
   * @param {string} text
   * @param {string} folded
   * @param {string} word
   */
  function excerpt(text, folded, word) {
    const at = folded.indexOf(word);
    const [start, end] = [unfolded(text, at), unfolded(text, at + word.length)];
    const [from, to] = [Math.max(0, start - AROUND_MATCH), end + 2 * AROUND_MATCH];
    const mark = Object.assign(document.createElement("mark"), { textContent: text.slice(start, end) });
    const paragraph = document.createElement("p");
    // Cut between words, where the script has any.
    const before = from ? text.slice(from, start).replace(/^(\S{0,20} )?/, "…") : text.slice(0, start);
    const after = to < text.length ? text.slice(end, to).replace(/( \S{0,20})?$/, "…") : text.slice(end);
    paragraph.append(before, word && mark, after);
    return paragraph;
  }

  /**
   * Where in `text` its folded form's `offset` is. Folding changes lengths.
   * @param {string} text
   * @param {number} offset
   */
  function unfolded(text, offset) {
    let at = 0;
    for (const character of text) {
      offset -= character < "\x80" ? 1 : fold(character).length;
      if (offset < 0) break;
      at += character.length;
    }
    return at;
  }

  /**
   * Without capitals and accents, so that `ete` finds `Été`.
   * @param {string} text
   */
  function fold(text) {
    const bare = text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u0655\u093c]|\u0640/g, "");
    return bare.replace(/[ßæœøłđıς’ةى]|\u0901/g, (letter) => PLAIN_LETTERS[letter]);
  }
})();
