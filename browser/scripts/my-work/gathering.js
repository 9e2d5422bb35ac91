/* exported gatherFromLessons */
/* global element, page, site, work */

const HAND_OVER_PATIENCE_MS = 15000;
const FRAMES_AT_ONCE = 4;

/**
 * Where each file has its own storage, only a lesson's page can see its version 1 work. So each page
 * is opened once in a frame, and passes it on. Returns whether all the work can now be seen.
 */
async function gatherFromLessons() {
  const { store, course } = work;
  if (store.isApart) return false;
  if (!store.frame || store.get("gathered")) return true;
  const waiting = [...course.lessons.map(({ url }) => url), ...site.otherPages];
  const visitInTurn = async () => {
    let isComplete = true;
    for (let url = waiting.pop(); url; url = waiting.pop()) isComplete = (await visit(url)) && isComplete;
    return isComplete;
  };
  const isComplete = (await Promise.all(Array.from({ length: FRAMES_AT_ONCE }, visitInTurn))).every(Boolean);
  if (isComplete) store.set("gathered", true);
  await store.sync();
  return isComplete;
}

/**
 * @param {string} url
 * @returns {Promise<boolean>}
 */
function visit(url) {
  return new Promise((resolve) => {
    const frame = element("iframe", { src: `${new URL(url, page.top)}#hand-over`, style: "display: none" });
    const finish = (/** @type {boolean} */ isDone) => {
      removeEventListener("message", onMessage);
      frame.remove();
      resolve(isDone);
    };
    const onMessage = (/** @type {MessageEvent} */ { source, data }) => source === frame.contentWindow && finish(data?.isDone === true);
    addEventListener("message", onMessage);
    setTimeout(() => finish(false), HAND_OVER_PATIENCE_MS);
    document.body.append(frame);
  });
}
