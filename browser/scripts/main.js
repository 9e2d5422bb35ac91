/* exported main */
/* global element, offerReminder, openBlocks, openPlayground, openWork, page, printAnswers, site, work */

/** The site builder joins these scripts in one function, which page.js calls and which ends here. */
async function main() {
  /** @type {BlockData[]} */
  const blocks = page.blocks ? await page.load(page.blocks) : [];
  await openWork(blocks);
  document.head.append(element("style", {}, site.styles));
  work.store.listeners.push(followPupil);
  offerReminder(document.querySelector("h1"));
  /** @type {Started} */
  const started = { openBlocks: (anchor) => openBlocks(blocks, anchor), openPlayground, printAnswers };
  return started;
}

/** After a switch in another tab, this page must not go on showing the last pupil's work. */
function followPupil() {
  const { store } = work;
  if (work.chosenPupil !== work.pupil && !store.waiting.size) location.reload();
}
