/* exported main */
/* global element, openBlocks, openPlayground, site */

/** The site builder joins these scripts in one function, which page.js calls and which ends here. */
function main() {
  document.head.append(element("style", {}, site.styles));
  return { openBlocks, openPlayground };
}
