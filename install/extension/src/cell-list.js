/* exported CellList */

/** Metadata that changes as a cell is run or folded, and that says nothing about its picture. */
const INCIDENTAL = ["collapsed", "execution", "jupyter", "scrolled", "trusted"];

/** A notebook's code cells as they last were read, and which of them have been seen to since. */
class CellList {
  /** @param {NotebookModel} notebook */
  constructor(notebook) {
    this.notebook = notebook;
    /** @type {ListedCell[]} */
    this.cells = [];
  }

  /**
   * Reads the notebook again. From the first cell that differs, all are unchecked and undrawn.
   * Returns whether any differed.
   */
  update() {
    const models = [...this.notebook.cells].filter((model) => model.type === "code");
    const earlier = this.cells;
    const codeOf = new Map(earlier.map(({ text }) => [text.id, text.code]));
    let hasChanged = false;
    this.cells = models.map((model, place) => {
      const text = textOf(model);
      const key = JSON.stringify(text);
      hasChanged ||= earlier[place]?.key !== key || earlier[place].model !== model;
      if (!hasChanged) return earlier[place];
      const isEdited = (codeOf.get(text.id) ?? text.code) !== text.code;
      return { model, text, key, isEdited, isChecked: false, isDrawn: false };
    });
    return hasChanged || models.length !== earlier.length;
  }

  /** @param {CellModel | undefined} model */
  find(model) {
    return this.cells.find((cell) => cell.model === model);
  }

  texts() {
    return this.cells.map((cell) => cell.text);
  }
}

/**
 * @param {CellModel} model
 * @returns {CellText}
 */
function textOf(model) {
  const kept = Object.entries(model.metadata).filter(([key]) => !INCIDENTAL.includes(key));
  return { id: model.id, code: model.sharedModel.getSource(), metadata: Object.fromEntries(kept) };
}
