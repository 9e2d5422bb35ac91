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
const { callModule, startModule } = runInThisContext(`${pageCode}\n({ callModule, startModule })`);
const { module: name, font, cases } = JSON.parse(readFileSync(0, "utf8"));
const bytes = gunzipSync(readFileSync(join(editor, `modules/${name}.wasm.gz`)));
const instance = startModule({ module: new WebAssembly.Module(bytes), font: font && gunzipSync(Buffer.from(font)) });

for (const { title, request, reply, digest } of cases) {
  const { bytes, ...actual } = callModule(instance, request);
  const expected = JSON.parse(reply);
  if (!isDeepStrictEqual(actual, expected)) {
    console.log(`${title}\n  native: ${reply.slice(0, 600)}\n  module: ${JSON.stringify(actual).slice(0, 600)}`);
  } else if (!createHash("sha256").update(Buffer.from(bytes)).digest().equals(Buffer.from(digest))) {
    console.log(`${title}\n  The pixels differ.`);
  }
}
const path = /(\/(home|root|tmp|Users)|registry\/src)\/[ -~]*/.exec(bytes.toString("latin1"));
if (path) console.log(`The module holds a path of the computer that built it: ${path[0]}`);
