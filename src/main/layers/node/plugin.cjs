// What the wrapper says about the hook: which code is the plugin's, and what it added to the environment.
"use strict";

const path = require("node:path");

/** @typedef {Record<string, string | undefined>} Env */

const WINDOWS = process.platform === "win32";
const BASH_ENV = "${WIN_HOOKS_DIR}/bash/layer";

/** The items of a list variable, each of which ends in "?". @param {string} name */
function list(name) {
  return (process.env[name] ?? "").split("?").filter(Boolean);
}

// Read once, because the script may change process.env.
const hooksFolder = process.env.WIN_HOOKS_DIR ?? "";
const ownFolders = list("WIN_HOOKS_OWN");
const added = new Map(list("WIN_HOOKS_ADDED").map((name) => [name, process.env[name]]));
const userBashEnv = process.env.WIN_HOOKS_USER_BASH_ENV;

// A test for Windows is the first of these, or both of the others. WindowsTests.java has the same.
const SURE_TEST = /["'`]win32["'`]|\bpath\.win32\b/;
const PLATFORM = /\b(platform|os\.type|env\.OS)\b/;
const NAMES_WINDOWS = /["'`](win|[Ww]indows|Windows_NT)["'`]|\/\^?win/;

/** The file that Node is about to run. Undefined for inline code. */
const mainScript = (() => {
  const script = process.argv[1];
  if (process.execArgv.includes("--test")) return script ?? ".";
  const inline = process.execArgv.some((option) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(option));
  return inline || script === "-" ? undefined : script;
})();

/** Whether `file` is `folder` or lies under it. @param {string} file @param {string} folder */
function isInside(file, folder) {
  const [inner, outer] = [file, folder].map((name) => {
    const full = path.join(path.resolve(name), path.sep);
    return WINDOWS ? full.toLowerCase() : full;
  });
  return inner.startsWith(outer);
}

/** The path without links and short names such as ANNLEE~1. @param {string} file @returns {string} */
function real(file) {
  try {
    return require("node:fs").realpathSync.native(file);
  } catch {
    // `node folder/main` runs main.js, so the last name need not exist.
    const parent = path.dirname(file);
    return parent === file ? file : path.join(real(parent), path.basename(file));
  }
}

/** Whether `file` is the plugin's own code. @param {string} file */
function owns(file) {
  if (ownFolders.some((folder) => isInside(file, folder))) return true;
  const realFile = real(file);
  return ownFolders.some((folder) => isInside(realFile, real(folder)));
}

/** Whether it is the plugin's, and neither a library that the plugin brings nor ours. @param {string} file */
function isOwnCode(file) {
  const folder = ownFolders.find((own) => isInside(file, own));
  const isLibrary = /(^|[\\/])node_modules[\\/]/.test(folder ? path.relative(folder, file) : file);
  return !isLibrary && !isInside(file, __dirname) && owns(file);
}

/** Empty when there is no such file. @param {string} file */
function sourceOf(file) {
  try {
    return require("node:fs").readFileSync(file, "latin1");
  } catch {
    return "";
  }
}

/** @param {string} file */
function testsForWindows(file) {
  const code = sourceOf(file).replace(/(^|\s)\/\/.*|^[ \t]*\/?\*.*/gm, "");
  return SURE_TEST.test(code) || (PLATFORM.test(code) && NAMES_WINDOWS.test(code));
}

/** A tool call lists all plugins. From here on, the process belongs to that of the main script. */
function chooseSpelling() {
  const env = process.env;
  if (mainScript === undefined || !env.WIN_HOOKS_TOOL_CALL) return;
  const folder = ownFolders.find((own) => isInside(mainScript, own)) ?? path.dirname(mainScript);
  const windows = list("WIN_HOOKS_WINDOWS_WAYS").includes(folder) || testsForWindows(mainScript);
  Object.assign(env, { WIN_HOOKS_OWN: `${folder}?`, WIN_HOOKS_SPELLING: windows ? "windows" : "mixed" });
  delete env.WIN_HOOKS_TOOL_CALL;
  delete env.WIN_HOOKS_WINDOWS_WAYS;
  ownFolders.splice(0, Infinity, folder);
}

/** Whether the plugin tests for Windows, and so keeps backslashes, CRLF and cmd.exe. So does all code under Bun, whose
 * own functions, such as import.meta.dir, cannot be respelled. */
function keepsWindowsWays() {
  return process.env.WIN_HOOKS_SPELLING === "windows" || "bun" in process.versions;
}

/** Inline code keeps /c/a where the shell script around it needs that. */
function getsSlashes() {
  return !keepsWindowsWays() && (mainScript !== undefined || process.env.WIN_HOOKS_SPELLING !== "posix");
}

/** The key of a variable in `env`. Windows ignores case: PATH is often "Path". @param {Env} env @param {string} name */
function keyOf(env, name) {
  if (!WINDOWS) return name;
  return Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name;
}

/** Takes win-hooks out of `env`. @param {Env} env */
function scrub(env) {
  /** @param {string} name @param {(value: string) => string | undefined} change */
  const edit = (name, change) => {
    const key = keyOf(env, name);
    const before = env[key];
    const after = before === undefined ? before : change(before);
    if (after === before) return;
    if (after) env[key] = after;
    else delete env[key];
  };
  /** @param {string} entries */
  const withoutOurs = (entries) =>
    entries
      .split(path.delimiter)
      .filter((entry) => !(path.isAbsolute(entry) && isInside(entry, hooksFolder)))
      .join(path.delimiter);
  const option = `--require "${hooksFolder}/node/layer.cjs"`;

  edit("PATH", withoutOurs);
  edit("PYTHONPATH", withoutOurs);
  edit("NODE_OPTIONS", (value) => (value.includes(option) ? value.split(option).join("").trim() : value));
  edit("BASH_ENV", (value) => (value === BASH_ENV ? userBashEnv : value));
  // A value that the script chose for its child is not ours to remove.
  for (const [name, ours] of added) edit(name, (value) => (value === ours ? undefined : value));
  for (const key of Object.keys(env)) if (/^WIN_HOOKS_/i.test(key)) delete env[key];
}

module.exports = {
  added,
  chooseSpelling,
  getsSlashes,
  hooksFolder,
  isInside,
  isOwnCode,
  keepsWindowsWays,
  keyOf,
  list,
  mainScript,
  ownFolders,
  owns,
  scrub,
  sourceOf,
  testsForWindows,
};
