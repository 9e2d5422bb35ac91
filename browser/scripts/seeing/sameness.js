/* exported resultPrint */

/**
 * A short text that two results share if they show the same.
 * @param {Result} result
 */
function resultPrint({ failed, printed, picture, bytes, messages }) {
  const pixels = new Uint32Array(bytes);
  let hash = 0;
  for (let index = 0; index < pixels.length; index++) {
    hash = Math.imul(hash ^ pixels[index], 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return JSON.stringify([hash, picture?.width, picture?.height, printed, failed && messages.map(({ message }) => message)]);
}
