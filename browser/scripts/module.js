/* exported callModule, callWithBytes, lend, speaking, withText */

/**
 * Puts one request to an instance of a module. The other side is browser/src/exports.rs.
 * @param {WebAssembly.Instance} instance
 * @param {object} request
 * @returns {Reply}
 */
function callModule(instance, request) {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];
  // Half an emoji is a string to JavaScript, but not to Rust.
  const json = JSON.stringify(request, (_, value) => (typeof value === "string" ? decoder.decode(encoder.encode(value)) : value));
  return callWithBytes(instance, encoder.encode(json));
}

/**
 * @param {WebAssembly.Instance} instance
 * @param {Uint8Array} request
 * @returns {Reply}
 */
function callWithBytes(instance, request) {
  const { memory, nini_reserve: reserve, nini_respond: respond } = /** @type {any} */ (instance.exports);
  // Each call may move the memory, so its buffer is looked up afterwards.
  const room = reserve(request.length);
  new Uint8Array(memory.buffer).set(request, room);
  const places = respond();
  const [replyAt, replyLength, bytesAt, bytesLength] = new Uint32Array(memory.buffer, places, 4);
  const reply = JSON.parse(new TextDecoder().decode(new Uint8Array(memory.buffer, replyAt, replyLength)));
  return { ...reply, bytes: memory.buffer.slice(bytesAt, bytesAt + bytesLength) };
}

/**
 * Gives the shaper its font, or an engine the shaper's answer or its messages.
 * @param {WebAssembly.Instance} instance
 * @param {ArrayBuffer} bytes
 */
function lend(instance, bytes, taker = "nini_keep") {
  const { memory, nini_reserve: reserve, [taker]: keep } = /** @type {any} */ (instance.exports);
  const room = reserve(bytes.byteLength);
  new Uint8Array(memory.buffer).set(new Uint8Array(bytes), room);
  keep();
}

/**
 * The `instance`, in the site's language.
 * @param {WebAssembly.Instance} instance
 * @param {Parts} parts
 */
function speaking(instance, { messages }) {
  if (messages) lend(instance, messages, "nini_keep_messages");
  return instance;
}

/**
 * Calls an engine until it lacks no text, or lacks text that the shaper's font will not do for.
 * @param {WebAssembly.Instance} instance
 * @param {Shaper | undefined} shaper
 * @param {() => Reply} call
 */
function withText(instance, shaper, call) {
  for (;;) {
    const reply = call();
    if (!reply.needsText || !shaper?.serves.includes(reply.needsText)) return reply;
    if (!shaper.instance) lend((shaper.instance = new WebAssembly.Instance(shaper.module)), shaper.font);
    lend(instance, callWithBytes(shaper.instance, new Uint8Array(reply.bytes)).bytes);
  }
}
