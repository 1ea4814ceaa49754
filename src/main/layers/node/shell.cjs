// Mend: the plugin's exec, execSync and `shell: true` run under Git Bash instead of cmd.exe.
// Needs: node/launch.cjs
// Needs: node/git_bash.cjs
// Needs: node/plugin.cjs
// Needs: node/shell_words.cjs
"use strict";

const path = require("node:path");
const { fileURLToPath } = require("node:url");
const { gitProgram, isInGitRoot, useGitProgram } = require("./git_bash.cjs");
const { beforeLaunch } = require("./launch.cjs");
const { isInside, keyOf, ownFolders, owns } = require("./plugin.cjs");
const { protectPaths } = require("./shell_words.cjs");

/** The nearest file on the stack that is neither Node's nor the layer's. */
function callingFile() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 30;
    Error.prepareStackTrace = (_, frames) => frames;
    const frames = /** @type {NodeJS.CallSite[]} */ (/** @type {unknown} */ (new Error().stack));
    return frames
      .map((frame) => frame.getFileName() ?? "")
      .map((name) => (name.startsWith("file:") ? fileURLToPath(name) : name))
      .find((name) => path.isAbsolute(name) && !isInside(name, __dirname));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** A library writes its commands for cmd.exe when it is on Windows, so it keeps cmd.exe. */
function calledByPlugin() {
  const file = callingFile();
  if (file === undefined || /\[(eval\d*|stdin)\]$/.test(file)) return true;
  const folder = ownFolders.find((own) => isInside(file, own));
  return owns(file) && !/(^|[\\/])node_modules[\\/]/.test(folder ? path.relative(folder, file) : file);
}

/**
 * Git Bash would turn `gh api /repos/x` into `gh api "C:/Program Files/Git/repos/x"`.
 *
 * @param {import("./plugin.cjs").Env} env
 * @param {string} command
 */
function keepArgumentsThatAreNoPaths(env, command) {
  const starts = [...command.matchAll(/(?<=[\s"'])(?:--?[\w-]+=)?\/([\w-]{2,})/g)]
    .filter(([, top]) => top !== "proc" && top !== "tmp" && !isInGitRoot(top))
    .map(([start]) => start);
  const key = keyOf(env, "MSYS2_ARG_CONV_EXCL");
  if (starts.length > 0 && env[key] !== "*") env[key] = [env[key], ...starts].filter(Boolean).join(";");
}

beforeLaunch("shell", (call) => {
  const name = call.shell === true ? "sh" : /^(?:(?:\/usr)?\/bin\/)?(bash|sh)$/.exec(String(call.shell))?.[1];
  const shell = name && gitProgram(name);
  if (!shell || !calledByPlugin()) return;
  const command = protectPaths(call.file, call.cwd ?? "");
  Object.assign(call, { shell: false, command, args: ["-c", command] });
  useGitProgram(call, shell);
  keepArgumentsThatAreNoPaths(call.env, command);
});
