/* exported TURNS_CODE, askFirst, button, element, fill, inOrder, saveAs, withCode */
/* global site */

/** Arabic digits and right-to-left names, round which a browser would swap x and y. */
const TURNS_CODE = /[\u0660-\u0669]|\$[\u0590-\u08ff]/;

/**
 * Strings among the `children` stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const made = element("button", { type: "button" }, label);
  made.addEventListener("click", action);
  return made;
}

/**
 * A paragraph in which what stands between backticks is code.
 * @param {string} text
 */
function withCode(text) {
  return element("p", {}, ...text.split(/`([^`]*)`/).map((part, index) => (index % 2 ? element("code", {}, ...inOrder(part)) : part)));
}

/**
 * Code whose parts stay left to right, though some are in Arabic digits or a right-to-left script.
 * @param {string} code
 */
function inOrder(code) {
  if (!TURNS_CODE.test(code)) return [code];
  const parts = code.split(/([\u0660-\u0669]+|[\u05d0-\u05ea\u0620-\u064a\u066e-\u06d3](?:[\p{L}\p{M}_]| (?=[\u05d0-\u05ea\u0620-\u064a]))*)/u);
  return parts.map((part, index) => (index % 2 ? element("bdi", {}, part) : part));
}

/**
 * A button for what cannot be undone, which first gives way to a question.
 * @param {string} label
 * @param {() => string} question
 * @param {() => void} action
 */
function askFirst(label, question, action) {
  const made = element("span", { class: "ask" });
  const show = (/** @type {HTMLElement[]} */ ...children) => {
    made.textContent = "";
    made.append(...children);
    children[children.length - 1].focus();
  };
  const agree = () => {
    show(first);
    action();
  };
  const first = button(label, () => {
    show(element("span", { role: "alert" }, question()), button(site.words.yes_delete, agree), button(site.words.no_keep, () => show(first)));
  });
  made.append(first);
  return made;
}

/**
 * Puts `values` in place of the names between braces in a sentence.
 * @param {string} sentence
 * @param {Record<string, string | number>} values
 */
function fill(sentence, values) {
  return sentence.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
}

/**
 * @param {string} name
 * @param {Blob} contents
 */
function saveAs(name, contents) {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
