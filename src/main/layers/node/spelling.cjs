// Mend: the plugin's code gets every path as C:/a: from path, process, os, fs, url and __dirname. Then
// `file.includes("/src/")` holds, and so does `file.startsWith(cwd + path.sep)`. Libraries get backslashes.
// event_paths.cjs does the same for the event.
"use strict";

const fs = require("node:fs");
const Module = require("node:module");
const os = require("node:os");
const path = require("node:path");
const { calledByPlugin, isPlugins, showResult, showValue } = require("./caller.cjs");
const { beforeLaunch } = require("./launch.cjs");
const { fromDrive, spell } = require("./native.cjs");
const { getsSlashes } = require("./plugin.cjs");
const wrap = require("./wrap.cjs");

// cmd.exe takes a slash in its own path for a switch.
const FOR_WINDOWS = /^(COMSPEC|SYSTEMROOT|WINDIR|PATH|PYTHONPATH|NODE_PATH)$/i;

/** @param {unknown} value */
const isAbsolute = (value) => typeof value === "string" && /^[a-z]:\\[^;]*$/i.test(value);

/** For text that may be no path, such as a pattern, whose backslashes must stay. @param {any} value */
const spellAbsolute = (value) => (isAbsolute(value) ? spell(value) : value);

/** @param {unknown[]} items */
const spellEach = (items) => (Array.isArray(items) ? items.map(spellEntry) : items);

/** A name, or a Dirent, whose folder is `path` before Node 20.12. @param {any} entry */
function spellEntry(entry) {
  if (!(entry instanceof fs.Dirent)) return spell(entry);
  const folders = Object.entries(entry).filter(([key]) => key === "parentPath" || key === "path");
  const copy = Object.create(Object.getPrototypeOf(entry), Object.getOwnPropertyDescriptors(entry));
  return Object.assign(copy, Object.fromEntries(folders.map(([key, folder]) => [key, spell(folder)])));
}

/** A variable as the plugin's code sees it. @param {string} name @param {any} value */
function shown(name, value) {
  // A shell script may have needed this one as /c/a.
  if (name === "CLAUDE_PROJECT_DIR" && value) return spell(fromDrive(value));
  return FOR_WINDOWS.test(name) ? value : spellAbsolute(value);
}

function inPath() {
  // On Windows, path.win32 is path itself. A script that asks for it wants backslashes.
  Object.assign(path, { win32: { ...path } });
  for (const name of ["format", "join", "normalize", "relative", "resolve"]) showResult(path, name, spell);
  showResult(path, "dirname", spellAbsolute);
  showResult(path, "parse", (parts) => ({ ...parts, root: spell(parts.root), dir: spellAbsolute(parts.dir) }));
  showValue(path, "sep", () => "/");
}

function inFiles() {
  showResult(fs.realpath, "native", spell);
  showResult(fs.realpathSync, "native", spell);
  for (const [names, change] of /** @type {const} */ ([
    [["mkdtemp", "readlink", "realpath"], spell],
    [["glob", "readdir"], spellEach],
  ])) {
    for (const name of names) {
      showResult(fs, name, change);
      showResult(fs, `${name}Sync`, change);
      showResult(fs.promises, name, change);
    }
  }
  showResult(require("node:url"), "fileURLToPath", spell);
}

/**
 * The value with a plain copy wherever it holds `env`. The value itself, if it holds none.
 * @param {any} value @param {object} env @param {Set<object>} seen @returns {any}
 */
function withPlainEnv(value, env, seen) {
  if (value === env) return { ...env };
  if ((!Array.isArray(value) && value?.constructor !== Object) || seen.has(value)) return value;
  seen.add(value);
  const entries = Object.entries(value).map(([key, item]) => [key, withPlainEnv(item, env, seen)]);
  if (entries.every(([key, item]) => Object.is(item, value[key]))) return value;
  return Object.assign(Array.isArray(value) ? [] : {}, Object.fromEntries(entries));
}

function inProcess() {
  showResult(process, "cwd", spell);
  showResult(os, "tmpdir", spell);
  showResult(os, "userInfo", (user) => ({ ...user, homedir: spell(user.homedir) }));
  showValue(process, "execPath", spell);
  process.argv.forEach((word, index) => {
    if (isAbsolute(word) && !/["<>|\n]/.test(word)) showValue(process.argv, index, spellAbsolute);
  });

  const real = process.env;
  /** @param {any} env @param {string | symbol} name */
  function get(env, name) {
    const changed = typeof name === "string" ? shown(name, env[name]) : env[name];
    return changed !== env[name] && calledByPlugin(get) ? changed : env[name];
  }
  process.env = new Proxy(real, { get, set: (env, name, value) => Reflect.set(env, name, value) });
  const proxy = process.env;
  // No proxy can be cloned.
  wrap(globalThis, "structuredClone", (clone, args) => {
    try {
      return clone(...args);
    } catch (error) {
      const copy = withPlainEnv(args[0], proxy, new Set());
      if (copy === args[0]) throw error;
      return clone(copy, ...args.slice(1));
    }
  });
  // A copy of process.env has the plugin's spelling, and the child is to get Windows' own.
  beforeLaunch("environment", ({ env }) => {
    for (const name of Object.keys(env)) if (env[name] === shown(name, real[name])) env[name] = real[name];
  });
}

/** Node makes __filename and __dirname of the name that a module is compiled under.
 * require.resolve keeps its backslashes, because its answer is a key of require.cache. */
function inModules() {
  /** @type {any} */
  const { prototype } = Module;
  const compile = prototype._compile;
  /** @param {string} source @param {string} file @param {unknown[]} rest */
  prototype._compile = function (source, file, ...rest) {
    if (!isPlugins(file)) return compile.call(this, source, file, ...rest);
    for (const name of ["filename", "path"]) showValue(this, name, spell);
    return compile.call(this, source, spell(file), ...rest);
  };
}

if (getsSlashes()) for (const mend of [inPath, inFiles, inProcess, inModules]) mend();
