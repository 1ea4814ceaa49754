// Does the wrapper's job where no bash runs first: `node --require _hooks/NAME.cjs script`, in which
// NAME.cjs calls this with the hook's variables.
"use strict";

const path = require("node:path");

const hooksFolder = path.dirname(__dirname).replaceAll(path.sep, "/");
const env = process.env;

/** @param {string | undefined} first @param {string} separator @param {string | undefined} second */
function join(first, separator, second) {
  return [first, second].filter(Boolean).join(separator);
}

/** @param {Record<string, string>} variables */
function setVariables({ PATH = "", WIN_HOOKS_ADDED = "", ...variables }) {
  // WIN_HOOKS_ADDED names defaults. Where the user has a value, it stays, and is not scrubbed later.
  const defaults = WIN_HOOKS_ADDED.split("?").filter(Boolean);
  const added = defaults.filter((name) => env[name] === undefined);
  for (const [name, value] of Object.entries(variables)) {
    if (added.includes(name) || !defaults.includes(name)) env[name] = value;
  }
  env.WIN_HOOKS_ADDED = added.map((name) => `${name}?`).join("");
  env.WIN_HOOKS_DIR = hooksFolder;

  const [first, ...last] = [`${hooksFolder}/tools/first`, ...PATH.split(";"), `${hooksFolder}/tools/last`]
    .filter(Boolean)
    .map(path.normalize);
  env.PATH = [first, env.PATH, ...last].filter(Boolean).join(path.delimiter);
  env.NODE_OPTIONS = join(`--require "${hooksFolder}/node/layer.cjs"`, " ", env.NODE_OPTIONS);
  env.PYTHONPATH = join(`${hooksFolder}/python`, path.delimiter, env.PYTHONPATH);
  if (variables.WIN_HOOKS_LAYERS?.includes("bash")) {
    const ours = "${WIN_HOOKS_DIR}/bash/layer";
    if (env.BASH_ENV && env.BASH_ENV !== ours) env.WIN_HOOKS_USER_BASH_ENV = env.BASH_ENV;
    env.BASH_ENV = ours;
  }
}

/** fork() hands process.execArgv on, and would start every child as the hook. */
function hideOption() {
  const options = process.execArgv;
  /** @param {string} file */
  const isOurs = (file) => {
    const folder = require("node:fs").realpathSync(path.dirname(path.resolve(file)));
    return path.relative(folder, hooksFolder) === "";
  };
  const at = options.findIndex((option, i) => option === "--require" && isOurs(options[i + 1]));
  if (at >= 0) options.splice(at, 2);
}

/** @param {Record<string, string>} variables */
module.exports = function start(variables) {
  try {
    // A worker thread runs --require again, with a copy of the environment that is already set up.
    if (require("node:worker_threads").isMainThread) setVariables(variables);
    require("./layer.cjs");
    hideOption();
  } catch {
    // The script runs as it would without the layer.
  }
};
