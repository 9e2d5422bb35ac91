// Puts requests to the committed modules, through the page's own code, and prints each one whose
// answer is not the expected one. browser/tests/modules.rs sends the cases on standard input.
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { isDeepStrictEqual } = require("node:util");
const { runInThisContext } = require("node:vm");
const { gunzipSync } = require("node:zlib");

const editor = join(__dirname, "../../browser");
const pageCode = readFileSync(join(editor, "scripts/module.js"));
const { callModule, withText } = runInThisContext(`${pageCode}\n({ callModule, withText })`);
const { module: name, font, serves, cases } = JSON.parse(readFileSync(0, "utf8"));
const [code, shaping] = [name, "signing"].map((file) => gunzipSync(readFileSync(join(editor, `modules/${file}.wasm.gz`))));
const instance = new WebAssembly.Instance(new WebAssembly.Module(code));
const shaper = font && { module: new WebAssembly.Module(shaping), font: new Uint8Array(gunzipSync(Buffer.from(font))).buffer, serves };

for (const { title, request, reply, digest } of cases) {
  const { bytes, ...actual } = withText(instance, shaper, () => callModule(instance, request));
  const expected = JSON.parse(reply);
  if (!isDeepStrictEqual(actual, expected)) {
    console.log(`${title}\n  native: ${reply.slice(0, 600)}\n  module: ${JSON.stringify(actual).slice(0, 600)}`);
  } else if (digest && !createHash("sha256").update(Buffer.from(bytes)).digest().equals(Buffer.from(digest))) {
    console.log(`${title}\n  The pixels differ.`);
  }
}
const path = /(\/(home|root|tmp|Users)|registry\/src)\/[ -~]*/.exec(Buffer.concat([code, shaping]).toString("latin1"));
if (path) console.log(`The module holds a path of the computer that built it: ${path[0]}`);
