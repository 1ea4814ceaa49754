// Turns other spellings of a path into one that Windows opens. Each function returns any other text as
// it is, and also takes backslashes, which path.join puts in.
"use strict";

const { existsSync } = require("node:fs");
const path = require("node:path");

// Git Bash mounts /tmp on the folder that Windows names by these variables, in this order.
const temporary = (process.env.TMP || process.env.TEMP || "").replaceAll("\\", "/").replace(/\/$/, "");

/** "/c/Users" as "C:/Users". @param {string} text */
function fromDrive(text) {
  const match = /^[\\/]([a-z])(?:[\\/]+([^\\/]*)|$)/i.exec(text);
  if (!match) return text;
  const [, letter, top = ""] = match;
  const drive = `${letter.toUpperCase()}:`;
  // The current drive may really have a folder named "c".
  const isFolder = () => existsSync(`${process.cwd().slice(0, 2)}/${letter}`);
  const isDrive = existsSync(`${drive}/${top}`) || (existsSync(`${drive}/`) && !isFolder());
  return isDrive ? drive + (text.slice(2).replaceAll("\\", "/") || "/") : text;
}

/** "/tmp/x" and "/c/x" as the files that Git Bash means. @param {string} text */
function fromGitBash(text) {
  if (temporary && /^[\\/]tmp([\\/]|$)/.test(text)) return temporary + text.slice(4).replaceAll("\\", "/");
  return fromDrive(text);
}

/**
 * "/C:/Ann%20Lee", the path of a file URL, as "C:/Ann Lee". The script may have decoded the path, or added a name
 * with "%" in it, so the disk decides.
 * @param {string} text
 * @param {boolean} [isChanged] Then the last name stays, so that "a%20b" never stands for another file "a b".
 */
function fromUrlPath(text, isChanged = false) {
  if (!/^[\\/][a-z]:([\\/]|$)/i.test(text)) return text;
  const [drive, ...names] = text.slice(1).split(/[\\/]/);
  const last = names.length - (names.at(-1) ? 1 : 2);
  return names.reduce((parent, name, index) => {
    const plain = isChanged && index === last ? name : decode(name);
    const encoded = plain !== name && !existsSync(`${parent}/${name}`) && existsSync(`${parent}/${plain}`);
    return `${parent}/${encoded ? plain : name}`;
  }, drive);
}

/** @param {string} name */
function decode(name) {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** A virtual environment's "env/bin/python" as "env/Scripts/python.exe". @param {string} text */
function fromVenv(text, cwd = ".") {
  const match = /^(.*[\\/])?bin(?:[\\/]([^\\/]+))?$/.exec(text);
  if (!match) return text;
  const [, venv = "", name = ""] = match;
  /** @param {string} file */
  const exists = (file) => existsSync(path.resolve(cwd, file));
  if (!exists(`${venv}pyvenv.cfg`) || exists(text)) return text;
  const names = [`${name.replace(/^python[\d.]*$/, "python")}.exe`, name];
  return names.map((file) => `${venv}Scripts/${file}`).find(exists) ?? text;
}

/**
 * "C:/a/C:/a/b" comes from a script that takes a path without a leading slash for relative. Behind any folder but the
 * current one or the project's, it may name a copy, such as a backup.
 * @param {string} text
 */
function fromLastDrive(text) {
  const base = /^[a-z]:[\\/](?:.*[\\/])?(?=[a-z]:[\\/])/i.exec(text)?.[0];
  const isBase = (folder = ".") => base !== undefined && path.relative(base, fromGitBash(folder)) === "";
  return base && (isBase() || isBase(process.env.CLAUDE_PROJECT_DIR)) ? text.slice(base.length) : text;
}

/**
 * Claude Code names the folder of C:/Ann Lee "C--Ann-Lee". A script that only replaces slashes gets "C:-Ann Lee",
 * with or without a leading dash, or from Git Bash's spelling "-c-Ann Lee".
 * @param {string} text
 */
function inProjects(text) {
  const match = /^(.*[\\/]projects[\\/])-?([A-Za-z])[:-]?-([^\\/]+)/.exec(text);
  // A name in Claude Code's own form means itself, whether or not it exists.
  if (!match || /^[a-z]--/i.test(text.slice(match[1].length)) || existsSync(match[0])) return text;
  const [whole, projects, drive, rest] = match;
  const folder = `${projects}${drive.toUpperCase()}--${rest.replace(/[^a-z0-9]/gi, "-")}`;
  return existsSync(folder) ? folder + text.slice(whole.length) : text;
}

/** The other way: C:\a as C:/a. \\?\C:\a is valid only as it is. @param {any} value */
function spell(value) {
  return typeof value === "string" && !/^\\\\[?.]\\/.test(value) ? value.replaceAll("\\", "/") : value;
}

/** The file that a path probably stands for. It may be read or started, but never changed. @param {string} text */
function guessed(text) {
  return fromVenv(inProjects(fromLastDrive(fromGitBash(fromUrlPath(text)))));
}

module.exports = { fromDrive, fromGitBash, fromUrlPath, fromVenv, guessed, spell };
