// Mend: the plugin's own text files read as their author wrote them, when Git has checked them out with CRLF.
// os.EOL is LF.
"use strict";

const fs = require("node:fs");
const { fileURLToPath } = require("node:url");
const { showResult, showValue } = require("./caller.cjs");
const { isInside, keepsWindowsWays, owns } = require("./plugin.cjs");

/** @param {string | Buffer} content @param {any[]} args */
function withLf(content, [name, options]) {
  const file = name instanceof URL ? fileURLToPath(name) : name;
  const encoding = typeof options === "string" ? options : options?.encoding;
  if (typeof file !== "string" || !/^(utf-?8)?$/i.test(encoding ?? "") || !content.includes("\r\n")) return content;
  const text = typeof content === "string" ? content : content.toString("latin1");
  // Git converts every line of a text file, and no binary file. A batch file is meant to have CRLF.
  if (/\0|(?<!\r)\n/.test(text) || /\.(bat|cmd|ps1)$/i.test(file) || !owns(file)) return content;
  // What lies in the data folder was not checked out by Git.
  if (process.env.CLAUDE_PLUGIN_DATA && isInside(file, process.env.CLAUDE_PLUGIN_DATA)) return content;
  const changed = text.replaceAll("\r\n", "\n");
  return typeof content === "string" ? changed : Buffer.from(changed, "latin1");
}

if (!keepsWindowsWays()) {
  showResult(fs, "readFile", withLf);
  showResult(fs, "readFileSync", withLf);
  showResult(fs.promises, "readFile", withLf);
  showValue(require("node:os"), "EOL", () => "\n");
}
