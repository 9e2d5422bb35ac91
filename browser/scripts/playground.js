/* exported openPlayground */
/* global Editor, button, element, findEdits, saveEdit, site */

const LINK_VERSION = "1";

/**
 * A blank sheet, or the program in the page's address.
 * @param {Element} box
 */
function openPlayground(box) {
  const choice = /** @type {HTMLSelectElement} */ (box.querySelector("select"));
  const room = /** @type {Element} */ (box.querySelector(".block"));
  const notice = /** @type {HTMLElement} */ (box.querySelector(".notice"));
  const follow = () => {
    const link = new URLSearchParams(location.hash.slice(1));
    const [language, code] = [link.get("language"), link.get("code")];
    const isKnown = link.get("v") === LINK_VERSION && [...choice.options].some(({ value }) => value === language);
    if (isKnown && language) choice.value = language;
    notice.textContent = site.words.bad_link;
    notice.hidden = isKnown || !link.has("v");
    openSheet(room, choice.value, (isKnown && code?.replace(/\r\n?/g, "\n")) || "");
  };
  choice.addEventListener("change", () => {
    history.replaceState(null, "", location.href.split("#")[0]);
    follow();
  });
  // The page's own anchors, such as the skip link's, are not programs.
  addEventListener("hashchange", () => location.hash.includes("=") && follow());
  room.removeAttribute("hidden");
  follow();
}

/**
 * Changes to a shared program are kept apart, so that opening a link costs nobody their own work.
 * @param {Element} room
 * @param {string} language
 * @param {string} start
 */
function openSheet(room, language, start) {
  const blocks = [{ names: [`playground:${language}:${start}`], start }];
  const editor = new Editor({
    block: { anchor: "drawing", language, source: "", seed: null, grid: false, start, goal: null },
    text: findEdits(blocks)[0]?.text ?? start,
    wantsSheet: true,
    above: () => [],
    save: (text) => saveEdit(blocks, 0, text),
  });
  const address = element("input", { readonly: "", dir: "ltr" });
  const shared = element("label", { class: "shared", hidden: "" }, site.words.share_link, address);
  const share = () => {
    const link = new URLSearchParams({ v: LINK_VERSION, language, code: editor.field.text });
    // A chat program would take a last full stop or star for its own.
    address.value = `${location.href.split("#")[0]}#${String(link).replace(/\*/g, "%2A").replace(/[.\-_]$/, percentEncode)}`;
    shared.hidden = false;
    address.focus();
    address.select();
    document.execCommand("copy");
  };
  editor.tools.append(button(site.words.share, share));
  editor.tools.after(shared);
  editor.field.area.addEventListener("input", () => (shared.hidden = true));
  room.textContent = "";
  room.append(editor.element);
  editor.redraw();
}

/** @param {string} character */
function percentEncode(character) {
  return `%${character.charCodeAt(0).toString(16)}`;
}
