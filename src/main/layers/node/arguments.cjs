// Mend: undoes what Git Bash does to text that starts with a slash. It takes the prompt "/plan it" for a path,
// and hands a program of Windows the argument or variable "C:/Program Files/Git/plan it".
"use strict";

const { existsSync } = require("node:fs");
const { mainScript } = require("./plugin.cjs");

const git = `${process.env.WIN_HOOKS_GIT}/`;

/** @param {string} text */
function asWritten(text) {
  const at = text.indexOf(git);
  if (at < 0 || (at > 0 && text[at - 1] !== "=")) return text;
  const rest = text.slice(at + git.length);
  return existsSync(git + rest.split(/[/;]/, 1)[0]) ? text : `${text.slice(0, at)}/${rest}`;
}

for (let index = mainScript === undefined ? 1 : 2; index < process.argv.length; index++) {
  process.argv[index] = asWritten(process.argv[index]);
}
for (const [name, value = ""] of Object.entries(process.env)) {
  if (asWritten(value) !== value) process.env[name] = asWritten(value);
}
