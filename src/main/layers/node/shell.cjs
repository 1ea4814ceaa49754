// Mend: the plugin's exec, execSync and `shell: true` run under Git Bash, unless they were written for cmd.exe.
"use strict";

const { existsSync } = require("node:fs");
const path = require("node:path");
const { fileURLToPath } = require("node:url");
const { callingFiles, isPlugins } = require("./caller.cjs");
const { gitProgram, isInGitRoot, searchPath, useGitProgram } = require("./git_bash.cjs");
const { beforeLaunch } = require("./launch.cjs");
const { isInside, keepsWindowsWays, keyOf, sourceOf, testsForWindows } = require("./plugin.cjs");
const { protectPaths } = require("./shell_words.cjs");

// %NAME%, >nul, a batch file, or a command that only cmd.exe runs as meant. shell.py has the same.
const VARIABLE_OF_CMD = /%[A-Z_]{2,}%/;
const COMMANDS_OF_CMD =
  "call|chcp|cls|cmd|copy|del|dir|findstr|md|mklink|move|rd|reg|ren|start|taskkill|tasklist|ver|where|wmic|xcopy";
const FOR_CMD = new RegExp(
  String.raw`> *nul\b|(^|[&|]) *(("[^"]*|\S*)\.(bat|cmd)\b|set +"?\w+=|(${COMMANDS_OF_CMD})( |$)|\w+ +/[a-z]( |$))`,
  "i",
);

/** @type {Map<string, boolean>} */
const checked = new Map();

/** A file that falls back on `where` needs its `which` to fail first. @param {string} file */
const usesCmd = (file) => testsForWindows(file) || /\(\s*["'`]where(\.exe)? /.test(sourceOf(file));

/** A server's or skill's code may test for Windows, although the plugin's hooks do not. @param {string[]} stack */
function knowsWindows(stack) {
  return [...stack, ...Object.keys(require.cache)].filter(isPlugins).some((name) => {
    if (!checked.has(name)) checked.set(name, usesCmd(name.startsWith("file:") ? fileURLToPath(name) : name));
    return checked.get(name);
  });
}

/** One program of Windows with plain words runs the same in both, and cmd.exe rewrites none.
 * @param {import("./launch.cjs").Call} call */
function isPlainCall(call) {
  const name = /^([\w.-]+)(?: [\w "./:@,+=-]*)?$/.exec(call.file)?.[1];
  if (!name || gitProgram(name) || /^python3/.test(name)) return false;
  return searchPath(call).some((folder) => existsSync(path.join(folder, `${name}.exe`)));
}

/** @param {import("./launch.cjs").Call} call @param {string[]} stack */
function isForCmd(call, stack) {
  const command = call.file;
  return (
    keepsWindowsWays() ||
    VARIABLE_OF_CMD.test(command) ||
    FOR_CMD.test(command) ||
    isPlainCall(call) ||
    knowsWindows(stack)
  );
}

// launch.py and CmdSwitch.java name the same programs.
const TAKES_SWITCHES = /\b(?:cmd|taskkill|tasklist|findstr|reg|robocopy|xcopy|schtasks)(?:\.exe)?\b([^;&|\n]*)/gi;

/**
 * Git Bash would turn `gh api /repos/x` into `gh api "C:/Program Files/Git/repos/x"`, and the /F of taskkill into F:/.
 *
 * @param {import("./plugin.cjs").Env} env
 * @param {string} command
 */
function keepArgumentsThatAreNoPaths(env, command) {
  const starts = [...command.matchAll(/(?<=[\s"'])(?:--?[\w-]+=)?\/([\w-]{2,})/g)]
    .filter(([, top]) => top !== "proc" && top !== "tmp" && !isInGitRoot(top))
    .map(([start]) => start);
  for (const [, words] of command.matchAll(TAKES_SWITCHES))
    starts.push(...(words.match(/(?<=[\s"'])\/[a-z](?![\w/])/gi) ?? []));
  const key = keyOf(env, "MSYS2_ARG_CONV_EXCL");
  if (starts.length > 0 && env[key] !== "*") env[key] = [env[key], ...starts].filter(Boolean).join(";");
}

/** The files that make the call, the nearest first. */
function callers() {
  return callingFiles(callingFiles, 30).filter((file) => !file.startsWith("node:") && !isInside(file, __dirname));
}

// The script may have chosen the shell itself, as with `shell: process.env.SHELL`.
beforeLaunch("finish", (call) => {
  const shell = typeof call.shell === "string" ? call.shell : call.shell ? "" : call.file;
  if (/(^|[\\/])(ba)?sh(\.exe)?$/i.test(shell) && callers().slice(0, 1).every(isPlugins)) {
    keepArgumentsThatAreNoPaths(call.env, call.shell ? call.file : call.args.join(" "));
  }
});

beforeLaunch("shell", (call) => {
  const name = call.shell === true ? "sh" : /^(?:(?:\/usr)?\/bin\/)?(bash|sh)$/.exec(String(call.shell))?.[1];
  const shell = name && gitProgram(name);
  const stack = callers();
  // A library writes its commands for cmd.exe when it is on Windows, so it keeps cmd.exe.
  if (!shell || (stack.length > 0 && !isPlugins(stack[0])) || (call.shell === true && isForCmd(call, stack))) return;
  const command = protectPaths(call.file, call.cwd ?? "");
  Object.assign(call, { shell: false, command, args: ["-c", command] });
  useGitProgram(call, shell);
});
