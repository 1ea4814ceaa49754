// Protects the Windows paths that a script has put into a shell command without quotes. Bash would drop
// their backslashes, and split C:\Users\Ann Lee in two.
"use strict";

const { existsSync } = require("node:fs");
const path = require("node:path");

// Text in quotes, a here-document with all that follows, or a word.
const PART = /'[^']*'|"(?:[^"\\]|\\.)*"|(?<!<)<<(?!<).*|(?:[^\s'"`;&|<>()=\\]|\\.)+/gs;
const REST_OF_WORD = /^(?:[^\s'"`;&|<>()\\]|\\.)*/s;

/** Backslashes before a name become slashes. Others, as in `a\ b`, are escapes. @param {string} text */
function withSlashes(text) {
  return text.replace(/\\+(?=[\w.@*\u0080-\uffff-])/g, "/");
}

/** The longest start of `text` that names an existing file or folder. @param {string} text */
function existingStart(text) {
  const line = /^.:[^"<>|:*?\n]{0,400}/.exec(text)?.[0] ?? "";
  let found = text.slice(0, 2);
  for (const { 0: next, index } of `${line} `.matchAll(/(?<=[^\s.\\/])[\s\\/;&)`']/g)) {
    if (index <= 2) continue;
    if (existsSync(line.slice(0, index))) found = line.slice(0, index);
    else if (next === "\\" || next === "/") break;
  }
  return found;
}

/** @param {string} command @param {string} cwd */
function protectPaths(command, cwd) {
  const parts = new RegExp(PART);
  let result = "";
  let done = 0;
  for (let part; (part = parts.exec(command));) {
    const word = part[0];
    let [written, replacement] = [word, word];
    if (/^[a-z]:[\\/]/i.test(word)) {
      const known = existingStart(command.slice(part.index));
      const rest = REST_OF_WORD.exec(command.slice(part.index + known.length))?.[0] ?? "";
      written = known + rest;
      replacement = `'${known.replace(/\\+/g, "/").replaceAll("'", "'\\''")}'${withSlashes(rest)}`;
    } else if (/^[\w.@-]+\\[\w.@]/.test(word) && existsSync(path.resolve(cwd, path.dirname(word)))) {
      replacement = withSlashes(word);
    }
    result += command.slice(done, part.index) + replacement;
    done = parts.lastIndex = part.index + written.length;
  }
  return result + command.slice(done);
}

module.exports = { protectPaths };
