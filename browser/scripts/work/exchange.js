/* exported exchange */

/**
 * The only code that touches `localStorage`. It makes the `writes`, in which null removes an item,
 * and then reads the items whose keys begin with `start`.
 * Keys are given and returned without the `prefix`.
 * @param {string} prefix
 * @param {Write[]} writes
 * @param {string | null} [start] With null, nothing is read.
 * @returns {Exchanged}
 */
function exchange(prefix, writes, start = "") {
  const done = writes.filter(([key, value]) => {
    try {
      if (value === null) localStorage.removeItem(prefix + key);
      else localStorage.setItem(prefix + key, value);
      return true;
    } catch {
      return false;
    }
  });
  try {
    const keys = start === null ? [] : Object.keys(localStorage).filter((key) => key.startsWith(prefix + start));
    const items = keys.map((key) => /** @type {Item} */ ([key.slice(prefix.length), localStorage.getItem(key)]));
    return { done, start, items, isRefusing: done.length < writes.length };
  } catch {
    return { done: [], start, items: [], isRefusing: true };
  }
}
