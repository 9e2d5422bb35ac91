/* exported KernelLink */

const PROTOCOL_VERSION = 1;

/** Our own messages to a notebook's kernel. None is sent to a kernel that is not ours. */
class KernelLink {
  /**
   * @param {SessionContext} session
   * @param {Language[]} languages
   * @param {(parts: object) => object} createMessage
   */
  constructor(session, languages, createMessage) {
    this.session = session;
    this.languages = languages;
    this.createMessage = createMessage;
    /** @type {WeakMap<Kernel, string>} For our kernels under names of a school's own choosing. */
    this.languageNames = new WeakMap();
    /** @type {Future | null} */
    this.question = null;
    /** Called when the kernel may have forgotten all that it was told, or answers may be lost. */
    this.onReset = () => {};

    const reset = () => {
      this.question?.dispose();
      this.identify();
      this.onReset();
    };
    session.kernelChanged.connect(reset);
    session.connectionStatusChanged.connect(reset);
    session.statusChanged.connect((_, status) => status.endsWith("starting") && reset());
    this.identify();
  }

  get kernel() {
    return this.session.session?.kernel;
  }

  /** The kernel's language, if the kernel is ours. */
  get language() {
    const name = this.kernel && (this.languageNames.get(this.kernel) ?? this.kernel.name);
    return this.languages.find((language) => language.name === name);
  }

  get isConnected() {
    return this.kernel?.connectionStatus === "connected" && this.kernel.status !== "dead";
  }

  async identify() {
    const kernel = this.kernel;
    const info = await kernel?.info;
    if (!kernel || info?.implementation !== "nini" || this.language) return;
    this.languageNames.set(kernel, info.language_info.name);
    this.onReset();
  }

  /**
   * @param {CellText[]} cells
   * @param {string | undefined} active
   */
  tell(cells, active) {
    this.send("nini_cells", { version: PROTOCOL_VERSION, cells, active })?.dispose();
  }

  /**
   * @param {"check" | "redraw"} what
   * @param {string} cell
   * @returns {Promise<Answer>}
   */
  ask(what, cell) {
    return new Promise((resolve) => {
      const future = this.send(`nini_${what}_request`, { cell });
      this.question = future;
      if (!future) return resolve({ status: "postponed" });
      // The kernel does not go busy and idle for these, so Jupyter would never call one done.
      future.onReply = (reply) => {
        resolve(reply.content);
        future.dispose();
      };
      future.done.catch(() => resolve({ status: "postponed" }));
    });
  }

  /**
   * @param {string} msgType
   * @param {object} content
   */
  send(msgType, content) {
    const kernel = this.kernel;
    if (!kernel || kernel.status === "dead" || !this.language) return null;
    const { clientId: session, username } = kernel;
    const message = this.createMessage({ msgType, channel: "shell", session, username, content });
    return kernel.sendShellMessage(message, true);
  }
}
