// Mend: import.meta.url as a path, and as the test for "am I the main script".
// Needs: node/imports.cjs
// Needs: node/main_test.cjs
// Needs: node/module_hooks.cjs
// Needs: node/spelling.cjs
// Needs: node/translate.cjs
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { fromUrlPath } = require("./spelling.cjs");
const { inFiles, inLaunches, inResolve } = require("./translate.cjs");

inFiles(fromUrlPath);
inResolve(fromUrlPath);
inLaunches(fromUrlPath);

const main = process.argv[1];

/** Whether the text is a path of the main script, in any spelling. @param {unknown} text */
function isMain(text) {
  if (typeof text !== "string" || !main) return false;
  const file = fromUrlPath(text);
  if (!/^[a-z]:[\\/]/i.test(file) || !fs.existsSync(file) || !fs.existsSync(main)) return false;
  return path.relative(fs.realpathSync(file), fs.realpathSync(main)) === "";
}

// main_test.cjs puts calls of these into the plugin's modules. They return any other value as it is.
Object.defineProperty(globalThis, "__winHooks", {
  value: {
    /** One spelling for the main script's URL, and one for its path. @param {unknown} value */
    compared(value) {
      if (typeof value === "string" && value.startsWith("file://") && isMain(value.slice(7))) return `file://${main}`;
      return isMain(value) ? main : value;
    },
    /** The main script's path as its URL ends. @param {any} value */
    suffix: (value) => (isMain(value) ? pathToFileURL(fs.realpathSync(value)).pathname : value),
  },
});

/** The hook may cost a thread, so it is only for a script that reads argv or hands import.meta to a helper. */
function mayTestForMain() {
  const source = main && fs.existsSync(main) ? fs.readFileSync(main, "latin1") : "";
  return source.includes("import.meta") && /argv|(?<!URL|URLToPath|createRequire)\(\s*import\.meta/.test(source);
}

require("./imports.cjs");
if (mayTestForMain()) require("./module_hooks.cjs")(require.resolve("./main_test.cjs"));
