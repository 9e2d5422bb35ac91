/* global Follower, KernelLink, addPlugin, loadLanguages, shared */

// Gives each open notebook a follower, and tells it what the teacher does.
addPlugin("notebooks", async () => {
  const [{ INotebookTracker, NotebookActions }, { KernelMessage }, languages] = await Promise.all([
    shared("@jupyterlab/notebook"),
    shared("@jupyterlab/services"),
    loadLanguages(),
  ]);
  /** @type {WeakMap<object, Follower>} By model, which two views of one notebook share. */
  const followers = new WeakMap();

  /** @param {NotebookPanel} panel */
  function follow(panel) {
    const { model, sessionContext } = panel.context;
    const makeLink = () => new KernelLink(sessionContext, languages, KernelMessage.createMessage);
    const follower = followers.get(model) ?? new Follower(model, makeLink());
    followers.set(model, follower);
    follower.addView(panel);
  }

  return {
    requires: [INotebookTracker],
    activate(_app, tracker) {
      tracker.forEach(follow);
      /** @type {Signal<NotebookPanel>} */ (tracker.widgetAdded).connect((_, panel) => follow(panel));
      /** @type {Signal<{ notebook: NotebookView, cell: CellView }>} */
      const aboutToRun = NotebookActions.executionScheduled;
      aboutToRun.connect((_, { notebook, cell }) => followers.get(notebook.model)?.beforeRun(cell));
    },
  };
});
