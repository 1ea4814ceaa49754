// The module hook that turns an imported path into a file URL.
"use strict";

const { pathToFileURL } = require("node:url");
const { fromGitBash, fromUrlPath } = require("./native.cjs");

/** @param {string} specifier */
function asUrl(specifier) {
  // No file name holds "?", so that starts a query, as in `${file}?t=${Date.now()}`.
  const [written, query = ""] = specifier.split(/(\?.*)/s);
  const file = fromGitBash(fromUrlPath(written.replace(/^file:\/\/(?=[\\/](tmp|[a-z])[\\/])/i, "")));
  return /^([a-z]:[\\/]|\\\\)/i.test(file) ? pathToFileURL(file).href + query : specifier;
}

/**
 * @param {string} specifier
 * @param {{ conditions: Iterable<string>, parentURL?: string }} context
 * @param {(specifier: string, context: object) => unknown} next
 */
exports.resolve = function resolve(specifier, context, next) {
  const imported = [...context.conditions].includes("import");
  // `import { sep } from "path"` has one value for all modules, and that is the plugin's slash.
  if (imported && /^(node:)?path$/.test(specifier) && context.parentURL?.includes("/node_modules/")) {
    return next("node:path/win32", context);
  }
  return next(imported ? asUrl(specifier) : specifier, context);
};
