/* exported readWorkFile */
/* global WORK_FILE, fingerprint, newId */

const LARGEST_WORK_FILE = 32 << 20;
const KINDS = ["exercise", "task", "example", "drawing"];

/**
 * @typedef {object} WorkFile
 * @property {string} name
 * @property {string} course
 * @property {Piece[]} pieces
 * @property {string[]} warnings Keys of the site's words.
 */

/** @typedef {{title: string, headers: Map<string, string>, lines: string[]}} Section */

/**
 * What is in a work file, or else the key of the words that say why it cannot be opened.
 * @param {File} file
 * @returns {Promise<WorkFile | string>}
 */
async function readWorkFile(file) {
  if (file.size > LARGEST_WORK_FILE) return "not_a_work_file";
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return "file_unreadable";
  const { text, isGuess } = decode(new Uint8Array(bytes));
  const trimmed = text.trimStart();
  // A mail program may have made every space a no-break one.
  const plain = trimmed.startsWith("Nini\u00a0") ? trimmed.replace(/\u00a0/g, " ") : trimmed;
  const [first = "", ...lines] = plain.split(/\r\n?|\n/);
  const version = first.startsWith(WORK_FILE.first) ? parseInt(first.slice(WORK_FILE.first.length), 10) : 0;
  if (!(version > 0)) return "not_a_work_file";
  if (version > WORK_FILE.version) return "file_too_new";
  const { sections, isWhole, hasStrays } = splitSections(lines);
  const [{ headers }, ...rest] = sections;
  const warnings = { file_cut_short: !isWhole, file_has_strays: hasStrays, file_letters_guessed: isGuess };
  return {
    name: headers.get("Name") || "",
    course: headers.get("Course") || "",
    pieces: (isWhole ? rest : rest.slice(0, -1)).flatMap(pieceOf),
    warnings: Object.entries(warnings).flatMap(([key, applies]) => (applies ? key : [])),
  };
}

/**
 * The file may have been saved again by any editor. Only Unicode can be told for sure.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  // With or without a byte-order mark, the file starts in ASCII, so its zeros show the form.
  const zeros = [...bytes.slice(4, 8)].map((byte) => (byte ? "x" : "0")).join("");
  if (zeros === "x000" || zeros === "000x") return { text: decodeUtf32(bytes, zeros === "x000"), isGuess: false };
  const encoding = { x0x0: "utf-16le", "0x0x": "utf-16be" }[zeros] || "utf-8";
  try {
    // A stream may end in the middle of a letter, as a file that was cut short does.
    return { text: new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes, { stream: true }), isGuess: false };
  } catch {
    const loose = new TextDecoder().decode(bytes);
    const isMostlyUtf8 = /[^\0-\x7f\ufffd]/.test(loose) || bytes[0] === 0xef;
    return { text: isMostlyUtf8 ? loose : new TextDecoder("windows-1252").decode(bytes), isGuess: true };
  }
}

/**
 * @param {Uint8Array} bytes
 * @param {boolean} isLittleEndian
 */
function decodeUtf32(bytes, isLittleEndian) {
  const view = new DataView(bytes.buffer);
  const points = Array.from({ length: bytes.length >> 2 }, (_, index) => view.getUint32(4 * index, isLittleEndian));
  return points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join("");
}

/**
 * The first section is the file's own header.
 * @param {string[]} lines
 */
function splitSections(lines) {
  /** @type {Section[]} */
  const sections = [{ title: "", headers: new Map(), lines: [] }];
  let [isWhole, hasStrays] = [false, false];
  for (const line of lines.map((line) => line.trimStart()).filter(Boolean)) {
    const section = sections[sections.length - 1];
    const key = !section.lines.length && /^([A-Za-z][\w-]*):/.exec(line)?.[1];
    if (isWhole) hasStrays = true;
    else if (line.trim() === WORK_FILE.last) isWhole = true;
    else if (line.startsWith("==")) sections.push({ title: line.slice(2).trim(), headers: new Map(), lines: [] });
    else if (line.startsWith("|") && sections.length > 1) section.lines.push(line.replace(/^\| ?/, ""));
    else if (key) section.headers.set(key, line.slice(key.length + 1).trim());
    else hasStrays = true;
  }
  return { sections, isWhole, hasStrays: hasStrays && isWhole };
}

/**
 * @param {Section} section
 * @returns {Piece[]}
 */
function pieceOf({ title, headers, lines }) {
  const kind = /** @type {Piece["kind"]} */ (headers.get("Kind"));
  if (!KINDS.includes(kind)) return [];
  const names = (headers.get("Names") || "").split(" ").filter(Boolean).map(decodeName);
  const text = lines.length || kind === "drawing" ? lines.join("\n") : null;
  const [id = ""] = /^[\w-]{1,40}$/.exec(headers.get("Id") || "") || [];
  const piece = {
    id: newId(),
    kind,
    title,
    lesson: headers.get("Lesson") || "",
    language: headers.get("Language") || "",
    names,
    text,
    changed: Date.parse(headers.get("Changed") || "") || 0,
    solved: headers.get("Solved") === "yes" ? names.find((name) => name.startsWith("code:")) : undefined,
    isEarlier: headers.get("Earlier") === "yes" || undefined,
    drawing: kind === "drawing" ? id || fingerprint(`${title}\n${text}`) : undefined,
  };
  return text === null && !piece.solved ? [] : [piece];
}

/** @param {string} name */
function decodeName(name) {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
