// Changes what the plugin's own code gets from Node, while libraries and Node itself get what they always do.
"use strict";

const path = require("node:path");
const { fileURLToPath } = require("node:url");
const { isOwnCode } = require("./plugin.cjs");
const wrap = require("./wrap.cjs");

/** @typedef {import("./wrap.cjs").AnyFunction} AnyFunction */

/** @type {Map<string, boolean>} */
const known = new Map();
const { isAbsolute } = path;

/** The files on the stack below a call of `from`, the nearest first. @param {Function} from */
function callingFiles(from, count = 3) {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = count;
    Error.prepareStackTrace = (_, frames) => frames;
    const holder = { stack: /** @type {NodeJS.CallSite[]} */ ([]) };
    Error.captureStackTrace(holder, from);
    // Array.prototype.map and its kin have no file.
    return holder.stack.map((frame) => frame.getFileName() ?? "").filter(Boolean);
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** @param {string} name A file as a stack names it. */
function isPlugins(name = "node:") {
  if (name.startsWith("node:")) return false;
  if (!known.has(name)) {
    known.set(name, false); // Working out the answer calls functions that ask again.
    const file = name.startsWith("file:") ? fileURLToPath(name) : name;
    known.set(name, /\[(eval\d*|stdin)\]$/.test(file) || (isAbsolute(file) && isOwnCode(file)));
  }
  return Boolean(known.get(name));
}

/** @param {Function} from */
function calledByPlugin(from) {
  return isPlugins(callingFiles(from)[0]);
}

/**
 * Passes the result of `owner[name]` through `change` for the plugin's code.
 *
 * @param {any} owner
 * @param {string} name
 * @param {(result: any, args: any[]) => any} change
 */
function showResult(owner, name, change) {
  /** @type {AnyFunction} */
  const wrapper = wrap(owner, name, (original, args) => {
    const callback = args.at(-1);
    if (typeof callback === "function" && calledByPlugin(wrapper)) {
      /** @param {unknown} error @param {unknown} result */
      const done = (error, result) => (error ? callback(error) : callback(error, change(result, args)));
      return original(...args.slice(0, -1), done);
    }
    const result = original(...args);
    if (result instanceof Promise)
      return calledByPlugin(wrapper) ? result.then((value) => change(value, args)) : result;
    const changed = result === undefined ? result : change(result, args);
    // Looking at the stack is the costly part, so it comes last.
    return changed !== result && calledByPlugin(wrapper) ? changed : result;
  });
}

/**
 * The same for a value. `import { sep }` copies it once for all modules, and gets the changed one.
 *
 * @param {any} owner
 * @param {string | number} name
 * @param {(value: any) => any} change
 */
function showValue(owner, name, change) {
  let value = owner[name];
  function get() {
    const [file] = callingFiles(get);
    return isPlugins(file) || file?.startsWith("node:internal/bootstrap/") ? change(value) : value;
  }
  /** @param {unknown} other */
  function set(other) {
    value = other;
  }
  Object.defineProperty(owner, name, {
    get,
    set,
    enumerable: true,
    configurable: true,
  });
}

module.exports = { calledByPlugin, callingFiles, isPlugins, showResult, showValue };
