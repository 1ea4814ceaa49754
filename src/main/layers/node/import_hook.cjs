// The module hook that turns an imported path into a file URL.
// Needs: node/plugin.cjs
// Needs: node/spelling.cjs
"use strict";

const { pathToFileURL } = require("node:url");
const { list } = require("./plugin.cjs");
const { fromDrive, fromGitBash, fromUrlPath } = require("./spelling.cjs");

// /tmp moves only when it does for fs too.
const fromPosix = list("WIN_HOOKS_NODE_MENDS").includes("paths") ? fromGitBash : fromDrive;

/** @param {string} specifier */
function asUrl(specifier) {
  // No file name holds "?", so that starts a query, as in `${file}?t=${Date.now()}`.
  const [written, query = ""] = specifier.split(/(\?.*)/s);
  const file = fromPosix(fromUrlPath(written.replace(/^file:\/\/(?=[\\/](tmp|[a-z])[\\/])/i, "")));
  return /^([a-z]:[\\/]|\\\\)/i.test(file) ? pathToFileURL(file).href + query : specifier;
}

/**
 * @param {string} specifier
 * @param {{ conditions: Iterable<string> }} context
 * @param {(specifier: string, context: object) => unknown} next
 */
exports.resolve = function resolve(specifier, context, next) {
  const imported = [...context.conditions].includes("import");
  return next(imported ? asUrl(specifier) : specifier, context);
};
