// The module hook that mends "am I the main script" as a module is loaded. The file is not changed.
// No value of import.meta.url could equal both `file://${process.argv[1]}` and
// pathToFileURL(process.argv[1]).href, so the two sides of the comparison are brought to one spelling:
// `a === b` becomes `__winHooks.compared(a) === __winHooks.compared(b)`.
"use strict";

const { fileURLToPath } = require("node:url");
const { owns } = require("./plugin.cjs");

const { raw } = String;

const SUBJECT = /import\.meta\.url|argv\[1\]|file:\/\//;
const COMMENT = raw`\/\/.*|\/\*[^]*?\*\/|^#!.*`;
const STRING = ["'", '"', "`"].map((q) => raw`${q}[^${q}\\]*(?:\\[^][^${q}\\]*)*${q}`).join("|");
const REGEX = raw`\/(?<=(?:[(,=:[!&|?{;>]|\breturn)\s*\/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/`;

// An operand is a sum of terms such as `new URL(url).pathname`, with brackets up to three deep.
const BRACKETS = [1, 2, 3].reduce((inner) => raw`[([](?:[^()[\]]|${inner})*[)\]]`, "(?!)");
const KEYWORD = raw`(?:return|case|throw|yield|if|else|do|for|while|switch)\b`;
const TERM = raw`(?:new\s+)?(?!${KEYWORD})(?:[\w$]+|"+)(?:\s*\??\.[\w$]+|${BRACKETS})*`;
const OPERAND = raw`${TERM}(?:\s*\+\s*${TERM})*`;
const BEFORE = raw`(?:[(,;?:&|{]|[^=!<>]=|=>|\breturn(?![\w$]))\s*`;
const AFTER = raw`\s*(?:[),;:&|}\]]|\?(?!\.)|$)|[ \t\r]*\n\s*[\w$]`;
const COMPARISON = raw`[=!]==?(?<=${BEFORE}(${OPERAND})\s*[=!]==?)\s*(${OPERAND})(?=${AFTER})`;
const META_PATH = raw`\b(import\.meta\.(?:filename|dirname))\b(?!\s*(?:\?\?|\|\|)?=[^=])`;
const ENDS_WITH = raw`import\.meta\.url\.(?:endsWith|includes)\(\s*(${OPERAND})\s*\)`;

/** The source at the same length, with comments as spaces and literals as quotes. @param {string} source */
function codeOnly(source) {
  const skipped = new RegExp(`(${COMMENT})|${STRING}|${REGEX}`, "g");
  return source.replace(skipped, (text, comment) => (comment ? " " : '"').repeat(text.length));
}

/** @param {string} source */
function rewrite(source) {
  if (!/import\.meta|argv\[1\]/.test(source)) return source;
  const code = codeOnly(source);
  /** @type {[at: number, text: string][]} */
  const insertions = [];
  for (const [pattern, helper] of [
    [COMPARISON, "compared"],
    [ENDS_WITH, "suffix"],
    [META_PATH, "spelled"],
  ]) {
    for (const match of code.matchAll(new RegExp(pattern, "dg"))) {
      const operands = match.indices?.slice(1) ?? [];
      if (helper === "compared" && !operands.some((span) => SUBJECT.test(source.slice(...span)))) continue;
      for (const [start, end] of operands) {
        const gap = /\w/.test(code[start - 1]) ? " " : ""; // as after `return` in minified code
        insertions.push([start, `${gap}__winHooks.${helper}(`], [end, ")"]);
      }
    }
  }
  insertions.sort(([a], [b]) => b - a);
  return insertions.reduce((text, [at, inserted]) => text.slice(0, at) + inserted + text.slice(at), source);
}

/** @typedef {{ format?: string, source?: string | Uint8Array }} Loaded */

/** @param {string} url @param {Loaded} loaded */
function mend(url, loaded) {
  try {
    if (!loaded.format?.startsWith("module") || !loaded.source || !owns(fileURLToPath(url))) return loaded;
    const source = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
    const changed = rewrite(source);
    return changed === source ? loaded : { ...loaded, source: changed };
  } catch {
    return loaded;
  }
}

/**
 * @param {string} url
 * @param {object} context
 * @param {(url: string, context: object) => Loaded | Promise<Loaded>} next
 */
exports.load = function load(url, context, next) {
  const loaded = next(url, context);
  return loaded instanceof Promise ? loaded.then((result) => mend(url, result)) : mend(url, loaded);
};

exports.rewrite = rewrite;
