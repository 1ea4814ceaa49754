// The programs that come with Git for Windows.
"use strict";

const { existsSync } = require("node:fs");
const path = require("node:path");
const { hooksFolder, isInside, keyOf } = require("./plugin.cjs");

const root = process.env.WIN_HOOKS_GIT;

/** Git's program of that name, such as "bash", if there is one. @param {string} name */
function gitProgram(name) {
  const file = root && path.join(root, "usr/bin", `${name}.exe`);
  return file && existsSync(file) ? file : undefined;
}

/** Whether Git Bash has this in its root folder, as it has "usr". @param {string} name */
function isInGitRoot(name) {
  return root !== undefined && existsSync(path.join(root, name));
}

/** The folders that Windows searches for the call's program. @param {import("./launch.cjs").Call} call */
function searchPath({ env }) {
  return (env[keyOf(env, "PATH")] ?? process.env.PATH ?? "").split(";").filter(Boolean);
}

/**
 * Makes one of Git's programs the call's program. Outside Git Bash its tools are not on the PATH, so they
 * are added: behind the stand-ins, and before Windows' own `find` and `sort`.
 *
 * @param {import("./launch.cjs").Call} call
 * @param {string} file
 */
function useGitProgram(call, file) {
  call.file = file;
  call.msys = true;
  const folders = searchPath(call);
  const tools = path.dirname(file);
  if (folders.some((folder) => isInside(folder, tools))) return;
  const standIns = folders.filter((folder) => isInside(folder, `${hooksFolder}/tools/first`));
  const others = folders.filter((folder) => !standIns.includes(folder));
  const natives = ["mingw64", "ucrt64", "clangarm64"].map((name) => path.join(tools, "../..", name, "bin"));
  call.env[keyOf(call.env, "PATH")] = [
    ...standIns,
    ...natives.filter((folder) => existsSync(folder)),
    tools,
    ...others,
  ].join(";");
}

module.exports = { gitProgram, isInGitRoot, searchPath, useGitProgram };
