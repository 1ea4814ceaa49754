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

module.exports = { hooksFolder, ownFolders, added, list, isInside, owns, keyOf, scrub };
