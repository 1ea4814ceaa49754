// Loaded before a script by NODE_OPTIONS=--require. The plugin's own scripts get every mend. Any other
// script gets an environment without win-hooks.
"use strict";

// A later mend wraps what an earlier one has replaced. The last three ask who calls, so they are outermost.
const MENDS = "arguments stdin paths files root event_paths launch kill modules line_ends spelling home".split(" ");
// The others hook into Node's loader, or respell paths.
const MENDS_UNDER_BUN = ["arguments", "stdin", "paths", "launch"];

/** @param {typeof import("./plugin.cjs")} plugin */
function enter(plugin) {
  const script = plugin.mainScript;
  // In a hook, inline code is the plugin's. In a tool call, Claude has typed it.
  if (script === undefined ? !process.env.WIN_HOOKS_TOOL_CALL : plugin.owns(script)) {
    plugin.chooseSpelling();
    if (process.platform === "win32" && plugin.list("WIN_HOOKS_LAYERS").includes("node")) loadMends();
  } else if (!isRunnerOfOwnScript(plugin)) {
    plugin.scrub(process.env);
  }
}

/** As in `npx tsx hook.ts`, where a later Node runs the script. @param {typeof import("./plugin.cjs")} plugin */
function isRunnerOfOwnScript(plugin) {
  return process.argv.slice(2).some((word) => /\.[cm]?[jt]sx?$/.test(word) && plugin.owns(word));
}

function loadMends() {
  for (const name of "bun" in process.versions ? MENDS_UNDER_BUN : MENDS) {
    try {
      require(`./${name}.cjs`);
    } catch {
      // The script runs as it would without this mend.
    }
  }
  // `import { readFileSync } from "node:fs"` reads a copy of the exports, which this refreshes.
  require("node:module").syncBuiltinESMExports();
}

/** A plugin gets all these files as one. Through this, a module hook finds its part of that. @param {string} name */
exports.part = (name) => require(name);

try {
  if (process.env.WIN_HOOKS_DIR) enter(require("./plugin.cjs"));
} catch {
  // The script runs as it would without the layer.
}
