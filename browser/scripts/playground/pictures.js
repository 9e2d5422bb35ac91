/* exported pictureLink, readPicture */
/* global Engine, PART_MARK, blocksAbove, drawingRequests, feeds, page, resultPrint */

/**
 * A lesson's picture as one program.
 * @typedef {object} Opened
 * @property {string} language
 * @property {string} title
 * @property {boolean} grid
 * @property {string} code Without any solution that the lesson does not show unasked.
 * @property {Result} [target] The picture, if `code` leaves some of it out.
 * @property {string} [solved] The code with the solutions that the lesson shows when asked, if there are any.
 */

/**
 * The gallery's links, which gallery/src/site/gallery.rs writes, have this form too.
 * @param {Spot} spot
 */
function pictureLink({ lesson, anchor }) {
  return `#${new URLSearchParams({ from: lesson.blocks, block: anchor })}`;
}

/**
 * Nothing, if the lesson has changed since the link was made.
 * @param {URLSearchParams} link
 * @returns {Promise<Opened | undefined>}
 */
async function readPicture(link) {
  const script = link.get("from") || "";
  /** @type {BlockData[]} */
  const blocks = /^blocks\/\w+\.js$/.test(script) ? await page.load(script).catch(() => []) : [];
  const index = blocks.findIndex(({ anchor, kind, showsResult }) => anchor === link.get("block") && (kind || showsResult));
  if (index < 0) return undefined;
  const block = blocks[index];
  const { language, source, seed, grid, title } = block;
  const engine = new Engine(language);
  const target = await engine.run({}, { language, above: blocksAbove(blocks, index), block: { source, seed }, isExercise: false, wantsSheet: true, grid, goal: "pixels" });
  const wanted = target && resultPrint(target);
  const mark = partMark(engine);
  const drawsIt = async (/** @type {BlockData[][]} */ parts) => {
    const [request] = drawingRequests(language, join(parts, mark, () => true)).slice(-1);
    const result = await engine.run({}, { ...request, grid });
    return !!result && resultPrint(result) === wanted;
  };
  const parts = await fewestParts(blocks.filter((_, above) => feeds(blocks, above, index)), block, drawsIt);
  const answers = parts.flat().flatMap(({ answer }) => answer || []);
  const solved = answers.some(({ isOffered }) => isOffered) ? join(parts, mark, ({ isOffered }) => isOffered) : undefined;
  return { language, title, grid, code: join(parts, mark, () => false), target: answers.length ? target : undefined, solved };
}

/**
 * Only running them tells which blocks the picture needs, and which of those can be joined.
 * @param {BlockData[]} above
 * @param {BlockData} own
 * @param {(parts: BlockData[][]) => Promise<boolean>} drawsIt
 */
async function fewestParts(above, own, drawsIt) {
  if (await drawsIt([[own]])) return [[own]];
  let parts = [...above, own].map((block) => [block]);
  for (let index = parts.length - 2; index >= 0; index--) {
    const without = parts.filter((_, other) => other !== index);
    if (await drawsIt(without)) parts = without;
  }
  for (let index = parts.length - 2; index >= 0; index--) {
    const joined = [...parts.slice(0, index), [...parts[index], ...parts[index + 1]], ...parts.slice(index + 2)];
    if (await drawsIt(joined)) parts = joined;
  }
  return parts;
}

/**
 * @param {BlockData[][]} parts
 * @param {string} mark The line between two parts.
 * @param {(answer: Answer) => boolean} shows
 */
function join(parts, mark, shows) {
  const codeOf = (/** @type {BlockData} */ { answer, kind, start }) => {
    if (!answer) return start;
    if (shows(answer)) return answer.code;
    return kind === "exercise" ? start : "";
  };
  const texts = parts.map((part) => {
    const settings = part.map((block) => block.settings).filter(Boolean).pop() || "";
    return settings + part.map(codeOf).filter(Boolean).join("\n\n");
  });
  return texts.join(`\n\n${mark}\n`);
}

/**
 * The mark, as a comment of the engine's language.
 * @param {Engine} engine
 */
function partMark(engine) {
  const spellings = [`// ${PART_MARK}`, `# ${PART_MARK}`, `/* ${PART_MARK} */`];
  const isComment = (/** @type {string} */ line) => engine.highlight(line).some(([text, kind]) => text === line && kind === "comment");
  return spellings.find(isComment) || spellings[0];
}
