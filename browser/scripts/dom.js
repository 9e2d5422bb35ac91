/* exported element, button, withCode */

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
  return element("p", {}, ...text.split(/`([^`]*)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part)));
}
