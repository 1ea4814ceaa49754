// Hooks into Node's loading of ES modules.
"use strict";

/** @type {any} */
const Module = require("node:module");

/**
 * Registers the `resolve` or `load` function that a file exports. Node 22.15 and later call it in this
 * thread. From 18.19 on it runs in a thread of its own, where `next` returns a promise. Before that, Node
 * has no such hooks.
 *
 * @param {string} file
 */
module.exports = function register(file) {
  if (Module.registerHooks) {
    Module.registerHooks(require(file));
  } else if (Module.register && require("node:worker_threads").isMainThread) {
    Module.register(require("node:url").pathToFileURL(file));
  }
};
