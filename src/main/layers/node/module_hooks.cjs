// Hooks into Node's loading of ES modules.
"use strict";

/** @type {any} */
const Module = require("node:module");

// Before Node 25, a `load` hook in the main thread takes require.cache from imported CommonJS modules.
const SAFE_LOAD_HOOK = parseInt(process.versions.node) >= 25;

/**
 * Registers the `resolve` or `load` function that a file exports. Where it can, Node calls it in this
 * thread. Otherwise it starts a thread for it, in which `next` returns a promise. Node before 18.19 does
 * neither.
 *
 * @param {string} file
 */
module.exports = function register(file) {
  // --require also runs in the thread for hooks, where a hook of ours would break every other.
  if (!require("node:worker_threads").isMainThread) return;
  const hooks = Module.registerHooks && require(file);
  if (hooks && (!hooks.load || SAFE_LOAD_HOOK)) {
    Module.registerHooks(hooks);
  } else if (Module.register) {
    const layer = JSON.stringify(require("node:path").join(__dirname, "layer.cjs"));
    const source = `import { createRequire } from "node:module";
      export const { resolve, load } = createRequire(${layer})(${layer}).part("${file}");`;
    Module.register(`data:text/javascript,${encodeURIComponent(source)}`);
  }
};
