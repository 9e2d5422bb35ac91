/* exported question */
/* global button, element */

/** @typedef {[label: string, action: () => void]} Choice */

/**
 * A question for the pupil, with a button for each answer.
 * @param {string} text
 * @param {Choice[]} choices
 */
function question(text, choices) {
  const buttons = choices.map(([label, action]) => button(label, action));
  return element("div", { class: "question", tabindex: "-1" }, element("p", {}, text), element("p", { class: "tools" }, ...buttons));
}
