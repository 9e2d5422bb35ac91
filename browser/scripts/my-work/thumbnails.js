/* exported thumbnail */
/* global Engine, blocksAbove, drawingRequests, element, page, site */

const THUMBNAIL_SIDE = 400;

/** @type {Map<string, HTMLElement>} */
const thumbnails = new Map();
/** @type {WeakMap<Element, () => void>} */
const undrawn = new WeakMap();
const inSight = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
    inSight.unobserve(target);
    undrawn.get(target)?.();
  }
});

/**
 * A mat for the picture of a drawing or an open task, which is drawn when it comes into sight.
 * @param {Piece} piece
 * @param {Spot} [spot]
 */
function thumbnail(piece, spot) {
  const key = `${piece.id}\n${piece.text}`;
  const known = thumbnails.get(key);
  if (known) return known;
  const mat = element("span", { class: "mat" });
  thumbnails.set(key, mat);
  // A picture that cannot be drawn leaves the mat as it is.
  undrawn.set(mat, () => drawThumbnail(mat, piece, spot).catch(() => {}));
  if (page.canRun) inSight.observe(mat);
  return mat;
}

/**
 * @param {HTMLElement} mat
 * @param {Piece} piece
 * @param {Spot} [spot]
 */
async function drawThumbnail(mat, piece, spot) {
  const { language } = spot || piece;
  if (!site.languages.includes(language)) return;
  /** @type {BlockData[]} */
  const blocks = spot ? await page.load(spot.lesson.blocks) : [];
  const index = blocks.findIndex(({ anchor }) => anchor === spot?.anchor);
  const { source = "", seed = null } = blocks[index] || {};
  const edit = piece.text || "";
  const [{ above, block }] = spot ? [{ above: blocksAbove(blocks, index), block: { source, seed, edit } }] : drawingRequests(language, edit).slice(-1);
  const result = await new Engine(language).run(mat, { language, above, block, isExercise: false, wantsSheet: false, grid: false, goal: "pixels" });
  if (!result?.picture) return;
  const { width, height } = result.picture;
  const whole = await createImageBitmap(new ImageData(new Uint8ClampedArray(result.bytes), width, height));
  const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(width, height));
  const canvas = Object.assign(element("canvas"), { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  canvas.getContext("2d")?.drawImage(whole, 0, 0, canvas.width, canvas.height);
  whole.close();
  mat.append(canvas);
}
