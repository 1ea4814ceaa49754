// Mend: import() takes a path, and import.meta works in the test for "am I the main script".
// Both need hooks in Node's loader, which can cost a thread. So a hook is registered only when the
// plugin's modules name what it mends.
"use strict";

const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { isPlugins } = require("./caller.cjs");
const { fromUrlPath, spell } = require("./native.cjs");
const { getsSlashes, mainScript, sourceOf } = require("./plugin.cjs");

const MOST_MODULES = 500;
const STATIC_IMPORT = /\b(?:from|import)\s*\(?\s*["']([^"'\n]+)["']/g;
const COMPUTED_IMPORT = /\bimport\s*\(\s*(?!["'][^"'\n]*["']\s*[,)]|[\w.]*pathToFileURL|new URL|\))/;
const META_PATH = /import\.meta\.(filename|dirname)/;
const URL_AS_TEXT = /file:\/\/|\.pathname|url\s*\.(endsWith|includes)/;
const META_FOR_A_FUNCTION = /(?<!URL|URLToPath|createRequire)\(\s*import\.meta(\.url)?\s*\)/;

const seen = new Set();

/** @param {string} hook */
function register(hook) {
  if (seen.has(hook)) return;
  seen.add(hook);
  require("./module_hooks.cjs")(hook);
}

/** Looks at a module, and at the plugin's ES modules that it imports. @param {string} source @param {string} file */
function scan(source, file) {
  if (!source.includes("import") || seen.has(file) || seen.size > MOST_MODULES) return;
  seen.add(file);
  if (COMPUTED_IMPORT.test(source)) register("./import_hook.cjs");
  if (source.includes("import.meta") && mayTestForMain(source)) register("./main_test.cjs");
  for (const [, name] of source.matchAll(STATIC_IMPORT)) {
    if (/^\.\.?\//.test(name)) {
      const imported = path.resolve(file, "..", name);
      if (!seen.has(imported)) scan(sourceOf(imported), imported);
    } else if (!Module.isBuiltin(name) && "registerHooks" in Module) {
      register("./import_hook.cjs"); // It also gives a library its own `sep`, and here costs no thread.
    }
  }
}

/** @param {string} source */
function mayTestForMain(source) {
  if (META_PATH.test(source) && getsSlashes()) return true;
  return META_FOR_A_FUNCTION.test(source) || (source.includes("argv") && URL_AS_TEXT.test(source));
}

/** Whether the text is a path of the main script, in any spelling. @param {unknown} text */
function isMain(text) {
  if (typeof text !== "string" || !mainScript) return false;
  const file = fromUrlPath(text);
  if (!/^[a-z]:[\\/]/i.test(file) || !fs.existsSync(file) || !fs.existsSync(mainScript)) return false;
  return path.relative(fs.realpathSync(file), fs.realpathSync(mainScript)) === "";
}

// main_test.cjs puts calls of these into the plugin's modules. They return any other value as it is.
Object.defineProperty(globalThis, "__winHooks", {
  value: {
    /** One spelling for the main script's URL, and one for its path. @param {unknown} value */
    compared(value) {
      const isUrl = typeof value === "string" && value.startsWith("file://");
      if (isUrl && isMain(value.slice(7))) return `file://${mainScript}`;
      return isMain(value) ? mainScript : value;
    },
    /** The main script's path as its URL ends. @param {any} value */
    suffix: (value) => (isMain(value) ? pathToFileURL(fs.realpathSync(value)).pathname : value),
    spelled: getsSlashes() ? spell : (/** @type {unknown} */ value) => value,
  },
});

/** @type {any} */
const { prototype } = Module;
const compile = prototype._compile;
/** @param {string} source @param {string} file @param {unknown[]} rest */
prototype._compile = function (source, file, ...rest) {
  if (isPlugins(file)) scan(source, path.resolve(file));
  return compile.call(this, source, file, ...rest);
};

if (mainScript) scan(sourceOf(mainScript), mainScript);
else scan(process.execArgv.join("\n"), path.resolve("[eval]"));
