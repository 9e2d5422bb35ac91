/* exported Typing */
/* global ColourPicker, FormLine, LONGEST_COLOURED, NumberDragger, OptionList, addSwatches, drawingRequests, element, partAtPointer, quietButton, site, watchSwatches */

const SYMBOL_KEYS = "[],-$#()";
let typingCount = 0;

/** The help with writing a line. It stands under an editor's field, and listens for itself. */
class Typing {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.field = editor.field;
    this.id = `typing-${++typingCount}`;
    /**
     * What the engine says of the caret's place, while the text area has the focus.
     * @type {Assistance | undefined}
     */
    this.help = undefined;
    /** @type {Moment | undefined} */
    this.helpedAt = undefined;
    /** @type {OptionList} */
    this.options = new OptionList(this);
    /** @type {NumberDragger} */
    this.numbers = new NumberDragger(this);
    /** @type {ColourPicker} */
    this.picker = new ColourPicker(this);
    /** @type {FormLine} */
    this.formLine = new FormLine(this.id, this.numbers.handle, () => this.picker.open(this.help?.swatch));
    const keys = [...SYMBOL_KEYS].map((symbol) => quietButton({}, () => this.field.type(symbol), symbol));
    const keyRow = element("div", { class: "symbol-keys", role: "group", dir: "ltr", "aria-label": site.words.symbol_keys }, ...keys);
    this.element = element("div", { class: "typing" }, this.options.element, this.formLine.element, keyRow, this.picker.element);
    this.field.element.after(this.element);
    this.field.area.setAttribute("aria-describedby", `${this.formLine.form.id} ${this.formLine.tip.id}`);
    // The text area keeps the focus, and a tablet its keyboard.
    for (const part of [this.options.element, this.formLine.element, keyRow]) part.addEventListener("mousedown", (event) => event.preventDefault());
    this.watchField();
    this.watchFocus();
    this.watchPictures();
    watchSwatches(this.field, (offset) => this.picker.open(this.ask(offset)?.swatch));
  }

  watchField() {
    const { field, editor } = this;
    field.onPaint = (rows, inputType) => {
      addSwatches(editor.engine, rows);
      if (inputType === undefined) {
        // The module has just come.
        field.isLinewise = !!editor.engine.ask("linewise", {})?.isLinewise;
        this.helpedAt = undefined;
      }
      const isKey = inputType === "insertText" || inputType === "insertCompositionText";
      this.refresh(isKey || (inputType === "deleteContentBackward" && this.options.isOpen));
    };
    field.element.addEventListener("keydown", (event) => this.onKey(event), true);
    field.area.addEventListener("pointerdown", ({ pointerType }) => {
      this.options.show();
      // A laptop's screen may be touched too.
      if (pointerType === "touch") this.element.classList.add("touched");
    });
    field.area.addEventListener("mousemove", (event) => {
      const part = event.buttons ? undefined : partAtPointer(field, "i.n, .colour-dot", event);
      field.area.style.cursor = part ? (part.matches("i") ? "ew-resize" : "pointer") : "";
    });
  }

  /** The page is listened to only while the focus is here, so a closed editor leaves nothing behind. */
  watchFocus() {
    const refresh = () => this.refresh();
    const place = () => [this.options, this.picker].forEach((popup) => popup.place());
    const onScroll = (/** @type {Event} */ { target }) => (target instanceof Node && this.element.contains(target)) || place();
    for (const [type, verb] of /** @type {const} */ ([["focusin", "addEventListener"], ["focusout", "removeEventListener"]])) {
      const listen = () => {
        document[verb]("selectionchange", refresh);
        document[verb]("scroll", onScroll, true);
        (window.visualViewport || window)[verb]("resize", place);
        this.refresh();
      };
      for (const part of [this.field.area, this.picker.element]) part.addEventListener(type, listen);
    }
    for (const type of ["keyup", "click"]) this.field.area.addEventListener(type, refresh);
  }

  /** The pictures that a point could be taken from. */
  get frames() {
    return [this.editor.sheet.frame, this.editor.target].filter((frame) => frame?.corners && !frame.element.hidden);
  }

  watchPictures() {
    // A look at a picture leaves the caret where it is.
    this.editor.side.addEventListener("mousedown", (event) => {
      if (document.activeElement === this.field.area && /** @type {Element} */ (event.target).closest(".frame")) event.preventDefault();
    });
    this.editor.side.addEventListener("click", (event) => {
      this.refresh();
      const frame = this.frames.find((frame) => frame?.element.contains(/** @type {Node} */ (event.target)));
      const click = this.help?.wantsPoint && frame?.placeOf(event);
      const [start, end, text] = (click && this.ask(this.field.area.selectionEnd, { click, ...this.blocksAtCaret() })?.point) || [];
      if (text) this.field.replace(text, start, end);
    });
  }

  /** In a drawing that has parts, the caret's is a block of its own. Blanks keep its offsets true. */
  blocksAtCaret() {
    const { setting } = this.editor;
    if (!setting.isDrawing) return { above: setting.above() };
    const { text, area } = this.field;
    const lineEnd = `${text}\n`.indexOf("\n", area.selectionEnd);
    const [{ above, block }] = drawingRequests(setting.block.language, text.slice(0, lineEnd)).slice(-1);
    return { above, block: { ...block, edit: block.edit?.padStart(lineEnd) } };
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.isComposing || event.metaKey) return;
    this.refresh();
    // A Chromebook takes Alt and an arrow for itself, and a Mac takes Ctrl.
    const isAdjusting = event.altKey !== event.ctrlKey && (event.key === "ArrowUp" || event.key === "ArrowDown");
    const isTaken = isAdjusting ? this.numbers.onArrow(event) || this.picker.open(this.help?.swatch) : this.options.onKey(event);
    if (!isTaken) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Follows the text and the caret. A list is open only while a word is being typed. */
  refresh(wantsOptions = false) {
    const now = document.activeElement === this.field.area ? this.field.undoer.now : undefined;
    const last = this.helpedAt;
    if (!wantsOptions && now && now.text === last?.text && now.start === last.start && now.end === last.end) return;
    this.helpedAt = now;
    const help = now && this.ask(now.end, wantsOptions ? { wantsOptions, above: this.editor.setting.above() } : {});
    // With more than one value selected, the keys and the mouse are for the selection.
    const isWithin = (/** @type {{start: number} | null} */ value) => !!now && !!value && value.start <= now.start;
    this.help = help && {
      ...help,
      number: isWithin(help.number) ? help.number : null,
      swatch: isWithin(help.swatch) ? help.swatch : null,
      wantsPoint: help.wantsPoint && this.frames.length > 0 && !this.field.isParked && mayTakePoint(now),
    };
    this.formLine.show(this.help, !!this.field.copy.querySelector("i.n"));
    this.options.show(this.help?.options);
  }

  /**
   * @param {number} caret
   * @param {{wantsOptions?: boolean, click?: number[], above?: RunRequest["above"], block?: object}} [more]
   */
  ask(caret, more) {
    const { text } = this.field;
    const { source, seed } = this.editor.setting.block;
    if (text.length > LONGEST_COLOURED) return undefined;
    return this.editor.engine.ask("assist", { block: { source, seed, edit: text }, caret, ...more })?.assistance;
  }
}

/**
 * A click may be only a look, so it replaces a finished point only if all of that is selected.
 * @param {Moment} moment
 */
function mayTakePoint({ text, start, end }) {
  const selected = text.slice(start, end);
  if (/\n|\][^]/.test(selected)) return false;
  const open = text.lastIndexOf("[", end);
  const [finished] = /^\[[^\]\n]*\d[^\]\n]*,[^\]\n]*\d[^\]\n]*\]/.exec(text.slice(open)) || [];
  return !finished || end > open + finished.length || selected.trim() === finished;
}
