// Mend: child_process starts python3, stand-ins, /bin/bash, scripts with a #! line and npm's shims.
// A program that is not found is left to Node, which reports ENOENT.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { gitProgram, searchPath, useGitProgram } = require("./git_bash.cjs");
const { beforeLaunch } = require("./launch.cjs");
const { hooksFolder, isInside, keyOf } = require("./plugin.cjs");
const { readShim } = require("./shim.cjs");
const { fromGitBash, fromVenv } = require("./native.cjs");

/** @typedef {import("./launch.cjs").Call} Call */

const workingPython = process.env.WIN_HOOKS_PYTHON;
const UNIX_FOLDER = /^[\\/](?:usr[\\/](?:local[\\/])?|opt[\\/]homebrew[\\/])?bin[\\/]([^\\/]+)$/;
// Where Windows keeps the Store's placeholder for Python, and WSL's launcher named bash.exe.
const IMPOSTOR = /[\\/](WindowsApps|System32|Sysnative)[\\/](python3?|bash)\.exe$/i;
// How many #! lines may lead to one another.
const DEEPEST = 4;

/** lstat, because stat fails on the Store's aliases. @param {string} file */
function isFile(file) {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory() === false;
  } catch {
    return false;
  }
}

/** The interpreter and its arguments from the file's #! line. @param {string} file */
function shebang(file) {
  if (!isFile(file)) return undefined;
  const head = Buffer.alloc(512);
  const fd = fs.openSync(file, "r");
  try {
    const line = /^#!(.+)/.exec(head.toString("utf8", 0, fs.readSync(fd, head)))?.[1];
    return line?.trim().split(/\s+/);
  } finally {
    fs.closeSync(fd);
  }
}

/** The file that Windows would start for this path. @param {string} file */
function executable(file) {
  return (/\.(exe|com)$/i.test(file) ? [file] : [`${file}.com`, `${file}.exe`]).find(isFile);
}

/** The paths that the name may stand for, in the order of search. @param {Call} call @param {string} name */
function places(call, name) {
  const folders = /[\\/]/.test(name) ? ["."] : searchPath(call);
  return folders.map((folder) => path.resolve(call.cwd ?? "", folder.replaceAll('"', ""), name));
}

/** @param {Call} call */
function python({ env }) {
  const venv = env[keyOf(env, "VIRTUAL_ENV")];
  return [venv && path.join(venv, "Scripts/python.exe"), workingPython].find((file) => file && isFile(file));
}

/** The file to start for a name or path. @param {Call} call @param {string} name @returns {string | undefined} */
function find(call, name) {
  const candidates = places(call, fromVenv(fromGitBash(name), call.cwd));
  const isPython = /^python3?(\.exe)?$/.test(path.basename(name));
  const isBare = !/[\\/]/.test(name);
  for (const file of candidates) {
    if (isBare && !isPython && isInside(file, `${hooksFolder}/tools`) && shebang(file)) return file;
    const program = executable(file);
    if (program && isBare && IMPOSTOR.test(program)) break;
    if (program) return program;
  }

  const unixName = UNIX_FOLDER.exec(name)?.[1];
  if (unixName) {
    const standIn = places(call, unixName).some((file) => isInside(file, hooksFolder) && isFile(file));
    return standIn || /^(python3?|node|git)$/.test(unixName) ? find(call, unixName) : gitProgram(unixName);
  }
  if (isBare && isPython && python(call)) return python(call);
  const scripts = candidates.flatMap((file) =>
    /\.cmd$/i.test(file) ? [file, file.slice(0, -4)] : [`${file}.cmd`, file],
  );
  const script = scripts.find((file) => (/\.cmd$/i.test(file) ? isFile(file) && readShim(file) : shebang(file)));
  return script ?? (isBare ? gitProgram(name.replace(/\.exe$/i, "")) : undefined);
}

/**
 * Makes the call start `name` with `args`, and says whether it could.
 *
 * @param {Call} call
 * @param {string} name
 * @param {string[]} args
 * @returns {boolean}
 */
function start(call, name, args, depth = 0) {
  if (depth > DEEPEST) return false;
  if (UNIX_FOLDER.exec(name)?.[1] === "env" && startAsEnv(call, args, depth)) return true;
  const file = find(call, name);
  if (!file) return false;
  if (/\.cmd$/i.test(file)) return startShim(call, file, args, depth);
  if (!/\.(exe|com)$/i.test(file)) {
    const [interpreter, ...options] = shebang(file) ?? [];
    return start(call, interpreter, [...options, file.replaceAll("\\", "/"), ...args], depth + 1);
  }

  Object.assign(call, { file, args });
  const gitsOwn = gitProgram(path.basename(file, ".exe"));
  if (gitsOwn && isInside(file, gitsOwn)) useGitProgram(call, gitsOwn);
  else if (/^(ba)?sh\.exe$/i.test(path.basename(file))) call.msys = isMsysFolder(path.dirname(file));
  return true;
}

/** Git's bin/bash.exe hands its command line to usr/bin/bash.exe. @param {string} folder */
function isMsysFolder(folder) {
  return [".", "../usr/bin"].some((near) => isFile(path.join(folder, near, "msys-2.0.dll")));
}

/** `env NAME=VALUE program`, without env.exe, which rewrites arguments such as /api/v1.
 * @param {Call} call @param {string[]} args @param {number} depth */
function startAsEnv(call, args, depth) {
  const words = args[0] === "-S" ? args.slice(1) : args;
  const at = words.findIndex((word) => !/^\w+=/.test(word));
  if (at < 0 || words[at].startsWith("-") || words.slice(0, at).some((word) => word.startsWith("PATH="))) return false;
  if (!start(call, words[at], words.slice(at + 1), depth + 1)) return false;
  for (const [name, value] of words.slice(0, at).map((word) => word.split(/=(.*)/s))) {
    call.env[keyOf(call.env, name)] = value;
  }
  return true;
}

/** @param {Call} call @param {string} file @param {string[]} args @param {number} depth */
function startShim(call, file, args, depth) {
  const shim = readShim(file);
  if (!shim) return false;
  if (!shim.nodeOptions) return start(call, shim.target, args, depth + 1);
  if (shim.nodePath) {
    const key = keyOf(call.env, "NODE_PATH");
    call.env[key] = [shim.nodePath, call.env[key]].filter(Boolean).join(";");
  }
  const node = [path.join(path.dirname(file), "node"), ...places(call, "node")].map(executable).find(Boolean);
  Object.assign(call, { file: node ?? process.execPath, args: [...shim.nodeOptions, shim.target, ...args] });
  return true;
}

/** Whether Windows starts the right program by itself. It tries the child's folder first. @param {Call} call */
function worksToday(call) {
  // A shell is started either way, but needs its arguments quoted for it.
  if (/^(ba)?sh(\.exe)?$/i.test(path.basename(call.file))) return false;
  if (executable(path.resolve(call.cwd ?? "", call.file))) return true;
  const program = places(call, call.file).map(executable).find(Boolean);
  return program !== undefined && program === find(call, call.file);
}

/** Node refuses a batch file with EINVAL. cmd.exe may have it when no argument means anything to it.
 * @param {Call} call */
function startBatchFile(call) {
  const file = /\.(cmd|bat)$/i.test(call.file) && places(call, call.file).find(isFile);
  if (!file || call.args.some((arg) => /[&|<>^%!"\r\n]|\\$/.test(arg))) return;
  const line = [`"${file}"`, ...call.args.map((arg) => (/^[\w./:@+-]+$/.test(arg) ? arg : `"${arg}"`))].join(" ");
  Object.assign(call, {
    file: process.env.ComSpec ?? "cmd.exe",
    args: ["/d", "/s", "/c", `"${line}"`],
    verbatim: true,
  });
}

beforeLaunch("program", (call) => {
  if (typeof call.shell === "string" && UNIX_FOLDER.test(call.shell)) {
    const command = call.file;
    if (start(call, call.shell, ["-c", command])) Object.assign(call, { shell: false, command });
  } else if (!call.shell && !call.msys && !call.verbatim && !worksToday(call)) {
    if (!start(call, call.file, call.args)) startBatchFile(call);
  }
});
