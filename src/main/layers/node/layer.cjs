// Loaded before a hook's script by NODE_OPTIONS=--require. The plugin's own scripts get the mends in
// WIN_HOOKS_NODE_MENDS. Any other script gets an environment without win-hooks.
// Needs: node/plugin.cjs
"use strict";

/** Whether Node is about to run inline code or a file of the plugin. @param {typeof import("./plugin.cjs")} plugin */
function runsOwnCode(plugin) {
  const script = process.argv[1];
  if (process.execArgv.includes("--test")) return script !== undefined && plugin.owns(script);
  const inline = process.execArgv.some((option) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(option));
  return inline || script === undefined || script === "-" || plugin.owns(script);
}

/** @param {string[]} names */
function loadMends(names) {
  for (const name of names) {
    try {
      require(`./${name}.cjs`);
    } catch {
      // The hook runs as it would without this mend.
    }
  }
  // `import { readFileSync } from "node:fs"` reads a copy of the exports, which this refreshes.
  require("node:module").syncBuiltinESMExports();
}

try {
  if (process.env.WIN_HOOKS_DIR) {
    const plugin = require("./plugin.cjs");
    if (!runsOwnCode(plugin)) plugin.scrub(process.env);
    else if (process.platform === "win32") loadMends(plugin.list("WIN_HOOKS_NODE_MENDS"));
  }
} catch {
  // The hook runs as it would without the layer.
}
