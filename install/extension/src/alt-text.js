/* global addPlugin, shared */

// JupyterLab reads a picture's size from its metadata, but not its alt text.
addPlugin("alt-text", async () => {
  const { IRenderMimeRegistry } = await shared("@jupyterlab/rendermime");
  return {
    requires: [IRenderMimeRegistry],
    activate(_app, registry) {
      const images = registry.getFactory("image/png");
      /** @param {object} options */
      const createRenderer = (options) => withAltText(images.createRenderer(options));
      const factory = { safe: images.safe, mimeTypes: ["image/png"], createRenderer };
      registry.addFactory(factory, registry.getRank("image/png"));
    },
  };
});

/** @param {Renderer} renderer */
function withAltText(renderer) {
  const render = renderer.renderModel.bind(renderer);
  renderer.renderModel = async (model) => {
    await render(model);
    const alt = model.metadata["image/png"]?.alt;
    if (alt) renderer.node.querySelector("img")?.setAttribute("alt", alt);
  };
  return renderer;
}
