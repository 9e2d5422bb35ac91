/* exported HERE, addPlugin, shared */

// A Module Federation container written by hand: Jupyter hands its own modules to `init`, then asks
// `get` for the plugins. Every script in this folder is joined after this one, in one function, so
// a new job is a new file that calls `addPlugin`.

const NAME = "nini-jupyterlab";
const HERE = /** @type {HTMLScriptElement} */ (document.currentScript).src;

/** @type {Map<string, () => Promise<PluginParts>>} */
const pluginMakers = new Map();
/** @type {SharedModules} */
let sharedModules = {};

window._JUPYTERLAB = window._JUPYTERLAB ?? {};
window._JUPYTERLAB[NAME] = {
  /** @param {SharedModules} scope */
  init(scope) {
    sharedModules = scope;
  },
  async get() {
    const plugins = await Promise.all([...pluginMakers].map(makePlugin));
    return () => ({ __esModule: true, default: plugins });
  },
};

/** @param {[string, () => Promise<PluginParts>]} maker */
async function makePlugin([name, make]) {
  return { id: `${NAME}:${name}`, autoStart: true, ...(await make()) };
}

/**
 * @param {string} name
 * @param {() => Promise<PluginParts>} make Called once Jupyter's modules can be had from `shared`.
 */
function addPlugin(name, make) {
  pluginMakers.set(name, make);
}

/**
 * One of Jupyter's own modules, by its package's name.
 * @param {string} name
 */
async function shared(name) {
  const [anyVersion] = Object.values(sharedModules[name]);
  const load = await anyVersion.get();
  return load();
}
