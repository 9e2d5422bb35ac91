/* exported callModule, startModule */

/**
 * An instance, ready for requests.
 * @param {Parts} parts
 */
function startModule({ module, font, messages }, instance = new WebAssembly.Instance(module)) {
  const { memory, nini_reserve: reserve, nini_keep_font: keepFont, nini_keep_messages: keepMessages } = /** @type {any} */ (instance.exports);
  for (const [file, keep] of [[font, keepFont], [messages, keepMessages]]) {
    if (!file) continue;
    const room = reserve(file.byteLength);
    new Uint8Array(memory.buffer).set(new Uint8Array(file), room);
    keep();
  }
  return instance;
}

/**
 * Puts one request to an instance of a module. The other side is browser/src/exports.rs.
 * @param {WebAssembly.Instance} instance
 * @param {object} request
 * @returns {Reply}
 */
function callModule(instance, request) {
  const { memory, nini_reserve: reserve, nini_respond: respond } = /** @type {any} */ (instance.exports);
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];
  // Half an emoji is a string to JavaScript, but not to Rust.
  const json = JSON.stringify(request, (_, value) => (typeof value === "string" ? decoder.decode(encoder.encode(value)) : value));
  const encoded = encoder.encode(json);
  // Each call may move the memory, so its buffer is looked up afterwards.
  const room = reserve(encoded.length);
  new Uint8Array(memory.buffer).set(encoded, room);
  const places = respond();
  const [replyAt, replyLength, bytesAt, bytesLength] = new Uint32Array(memory.buffer, places, 4);
  const reply = JSON.parse(decoder.decode(new Uint8Array(memory.buffer, replyAt, replyLength)));
  return { ...reply, bytes: memory.buffer.slice(bytesAt, bytesAt + bytesLength) };
}
