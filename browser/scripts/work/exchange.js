/* exported exchange */

/**
 * The only code that touches `localStorage`. It makes the `writes`, in which null removes an item,
 * and then reads every item. Keys are given and returned without the `prefix`.
 * @param {string} prefix
 * @param {Write[]} writes
 * @returns {Exchanged}
 */
function exchange(prefix, writes) {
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
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    const items = keys.map((key) => /** @type {Item} */ ([key.slice(prefix.length), localStorage.getItem(key)]));
    return { done, items, isRefusing: done.length < writes.length };
  } catch {
    return { done: [], items: [], isRefusing: true };
  }
}
