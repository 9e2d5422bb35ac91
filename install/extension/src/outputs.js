/* exported isShowing, showOutputs, showStale */

/** @type {WeakSet<CellModel>} Cells that a redraw left with nothing to show, for now. */
const emptied = new WeakSet();

/**
 * Whether a cell shows its result. One that was never run, or was cleared, stays as it is.
 * @param {CellModel} model
 */
function isShowing(model) {
  return model.outputs.length > 0 || model.executionCount !== null || emptied.has(model);
}

/**
 * Changes no more than it must, so that nothing flickers and a saved notebook stays saved.
 * @param {CellModel} model
 * @param {Output[]} outputs
 */
function showOutputs(model, outputs) {
  const shown = model.outputs.toJSON();
  const changed = outputs.filter((output, index) => gist(output) !== gist(shown[index]));
  /** @param {Output} output */
  const replacesPicture = (output) => output.data && shown[outputs.indexOf(output)].data;
  if (shown.length === outputs.length && changed.every(replacesPicture)) {
    for (const picture of changed) model.outputs.set(outputs.indexOf(picture), picture);
  } else {
    model.outputs.fromJSON(outputs);
  }
  if (outputs.length > 0) emptied.delete(model);
  else if (shown.length > 0) emptied.add(model);
}

/**
 * What a reader sees of an output. A saved notebook may hold any text as a list of lines.
 * @param {Output | undefined} output
 */
function gist(output) {
  const { name, text, traceback, data } = output ?? {};
  const parts = [name, text, traceback, data?.["image/png"], data?.["text/plain"]];
  return parts.map((part) => [part ?? ""].flat().join("").trim()).join("\0");
}

/**
 * Fades the outputs of a cell that cannot be brought up to date, or with `null` restores them.
 * @param {Set<NotebookPanel>} panels
 * @param {CellModel} model
 * @param {"mistake" | "slow" | null} reason
 * @param {string} [note] What to say of a slow one, in the pupil's language.
 */
function showStale(panels, model, reason, note) {
  for (const panel of panels) {
    const node = panel.content.widgets.find((cell) => cell.model === model)?.node;
    if (note) node?.style.setProperty("--nini-stale", JSON.stringify(note));
    if (reason) node?.setAttribute("data-nini-stale", reason);
    else node?.removeAttribute("data-nini-stale");
  }
}
