// Mend: /tmp, /c/..., /dev/null and a virtual environment's bin folder mean what they do in Git Bash.
// So does /C:/a, the path of a file URL.
"use strict";

const { beforeLaunch } = require("./launch.cjs");
const { fromGitBash, fromUrlPath, fromVenv, guessed } = require("./native.cjs");
const { inFiles, inLaunches, inResolve } = require("./translate.cjs");

// path.resolve("/dev/null") puts a drive in front.
const NULL_DEVICE = /^([a-z]:)?[\\/]dev[\\/]null$/i;

/** @param {string} text */
const forWindows = (text) => fromGitBash(fromUrlPath(text));

/** For a search path such as `${root}/bin:${process.env.PATH}`. @param {import("./plugin.cjs").Env} env */
function useSemicolons(env) {
  for (const key of Object.keys(env).filter((name) => /^(PATH|PYTHONPATH|NODE_PATH)$/i.test(name))) {
    const value = env[key] ?? "";
    // Any colon but that of a drive.
    const entries = value.split(/(?<!(?:^|[;:])["\\/?]*[a-z]):/i);
    if (entries.length > 1) env[key] = entries.filter(Boolean).map(fromGitBash).join(";");
  }
}

/** @param {(text: string) => string} change @returns {(file: string) => string} */
const orNullDevice = (change) => (file) => (NULL_DEVICE.test(file) ? "\\\\.\\nul" : change(file));

inFiles(
  orNullDevice((file) => fromGitBash(fromUrlPath(file, true))),
  orNullDevice(guessed),
);
inResolve(forWindows);
inLaunches(forWindows);
beforeLaunch("paths", (call) => {
  useSemicolons(call.env);
  if (!call.shell) call.file = fromVenv(call.file, call.cwd);
});
