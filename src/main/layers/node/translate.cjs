// Applies a change of spelling wherever a script hands a path to Node or to another program.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { beforeLaunch } = require("./launch.cjs");
const wrap = require("./wrap.cjs");

const { existsSync } = fs;

const READING = "access exists lstat openAsBlob opendir readFile readdir readlink stat statfs watch".split(" ");
// A script may go on to delete what realpath has answered, so it counts among these.
const CHANGING = `appendFile chmod chown lchown lutimes mkdir mkdtemp open realpath rm rmdir truncate unlink unwatchFile
  utimes watchFile writeFile`.split(/\s+/);
const TWO_PATHS = ["copyFile", "cp", "link", "rename", "symlink"];

/** @typedef {(text: string) => string} Change */

/** @param {any} owner @param {string} name @param {number} count @param {Change} change */
function changeArguments(owner, name, count, change) {
  wrap(owner, name, (original, args) =>
    original(...args.map((arg, i) => (i < count && typeof arg === "string" ? change(arg) : arg))),
  );
}

/**
 * Changes the paths that fs, require and process.chdir get.
 * @param {Change} change For a call that may alter or remove the file.
 * @param {Change} guess For one that only reads it.
 */
function inFiles(change, guess) {
  changeArguments(fs.realpath, "native", 1, change);
  changeArguments(fs.realpathSync, "native", 1, change);
  for (const name of [...READING, ...CHANGING, ...TWO_PATHS]) {
    const count = TWO_PATHS.includes(name) ? 2 : 1;
    const chosen = READING.includes(name) ? guess : change;
    changeArguments(fs, name, count, chosen);
    changeArguments(fs, `${name}Sync`, count, chosen);
    changeArguments(fs.promises, name, count, chosen);
  }
  changeArguments(require("node:module"), "_resolveFilename", 1, guess);
  changeArguments(process, "chdir", 1, change);
}

/** Changes the paths that path.resolve gets, and with it path.relative. @param {Change} change */
function inResolve(change) {
  changeArguments(path, "resolve", Infinity, change);
}

/** Changes a child's program, its folder, and those arguments that are paths. @param {Change} change */
function inLaunches(change) {
  /** @type {Change} */
  const changeArgument = (text) => {
    const [, option = "", value] = /^(--?[\w-]+=)?(.*)$/s.exec(text) ?? [];
    const changed = change(value);
    // "/c" is a switch of cmd.exe, and "/tmp/x is full" is a message.
    if (changed === value || value.length <= 2) return text;
    return existsSync(changed) || !/\s/.test(path.basename(changed)) ? option + changed : text;
  };
  /** @param {string} command @param {boolean} forBash */
  const changeCommand = (command, forBash) =>
    command.replace(
      /"([^"]*)"|'([^']*)'|((?:[^\s"'<>|&;()]|(?<=[\w%])\([\w%]*\))+)/g,
      (whole, double, single, bare) => {
        const word = double ?? single ?? bare;
        const changed = forBash && bashOpens(word) ? word : changeArgument(word);
        if (changed === word) return whole;
        const quote = bare === undefined ? whole[0] : /[\s()&']/.test(changed) ? '"' : "";
        return quote + changed + quote;
      },
    );

  beforeLaunch("paths", (call) => {
    if (call.cwd) call.cwd = change(call.cwd);
    if (!call.shell) call.file = change(call.file);
  });
  beforeLaunch("arguments", (call) => {
    if (call.shell) call.file = changeCommand(call.file, /\b(ba)?sh(\.exe)?$/.test(String(call.shell)));
    else if (call.command !== undefined) call.args = ["-c", changeCommand(call.args[1], true)];
    else if (call.verbatim) return;
    else call.args = call.args.map((arg) => (call.msys && bashOpens(arg) ? arg : changeArgument(arg)));
  });
}

/** Git's programs open "/tmp/x" and "/c/x", but not "\tmp\x" or "/C:/x". @param {string} text */
function bashOpens(text) {
  return !/^(--?[\w-]+=)?(\\|\/[a-z]:)/i.test(text);
}

module.exports = { inFiles, inResolve, inLaunches };
