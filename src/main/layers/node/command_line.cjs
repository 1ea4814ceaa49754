// Quotes arguments for Git Bash's programs. Started by a Windows program, they split the command line by
// rules of their own: they expand * and {a,b}, take ' as a quote, and halve backslashes.
"use strict";

const path = require("node:path");

// They also cut a quoted argument at about 8,000 characters, counting a backslash for each.
const LONGEST = 4000;

/** @param {string} text */
function quote(text) {
  // After "C: at the start of a word a backslash escapes nothing, so an empty '' goes first.
  return `${/^[a-z]:/i.test(text) ? "''" : ""}"${text.replace(/[\\"]/g, "\\$&")}"`;
}

/** Quotes the call's arguments. Long ones travel in variables, through sh. @param {import("./launch.cjs").Call} call */
function forMsys(call) {
  if (call.args.some((arg) => arg.length > LONGEST)) {
    const words = [call.file.replaceAll("\\", "/"), ...call.args];
    const names = words.map((_, i) => `WIN_HOOKS_ARGUMENT_${i}`);
    names.forEach((name, i) => (call.env[name] = words[i]));
    const values = names.map((name) => `"$${name}"`).join(" ");
    call.args = ["-c", `set -- ${values}; unset "\${!WIN_HOOKS_ARGUMENT_@}"; exec "$@"`];
    call.file = path.join(path.dirname(call.file), "sh.exe");
  }
  call.args = call.args.map(quote);
  call.verbatim = true;
}

module.exports = { forMsys };
