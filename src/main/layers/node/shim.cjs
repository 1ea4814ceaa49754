// Reads the .cmd files that npm, pnpm and Yarn write for a package's program, so that the program can be
// started without cmd.exe, which would parse its arguments.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

// The line that starts the program: `"%_prog%" --flag "%dp0%\..\tool\cli.js" %*`.
const START = /(?:^|& )@?(?:"%_prog%"|"%~?dp0%?\\node\.exe"|node)?((?:\s+-\S+)*)\s*"%~?dp0%?\\?([^"%]+)"\s+%\*$/i;
// Every other line of a shim. A batch file with more to say is not one.
const FRAME =
  /^@?(|::.*|echo off|goto start|:\w+|call :find_dp0|(set|end)local|exit \/b.*|if (exist|not defined) .*\(|\)( else \()?|set "?(dp0|_prog|pathext|node_path)=.*)$/i;

/** @typedef {{ target: string, nodeOptions?: string[], nodePath?: string }} Shim `nodeOptions` is unset for an .exe. */

/** npm.cmd prefers an npm that was installed globally to the one that came with Node. @param {string} file */
function npmItself(file) {
  const name = /^(npm|npx)\.cmd$/i.exec(path.basename(file))?.[1].toLowerCase();
  if (!name) return undefined;
  const global = process.env.npm_config_prefix ?? path.join(process.env.APPDATA ?? path.dirname(file), "npm");
  const [upgraded, bundled] = [global, path.dirname(file)].map((folder) =>
    path.join(folder, "node_modules/npm/bin", `${name}-cli.js`),
  );
  if (!fs.existsSync(bundled)) return undefined;
  return { target: fs.existsSync(upgraded) ? upgraded : bundled, nodeOptions: [] };
}

/** What the shim starts, or nothing for another batch file. @param {string} file @returns {Shim | undefined} */
function readShim(file) {
  const npm = npmItself(file);
  if (npm) return npm;
  const text = fs.readFileSync(file, "utf8");
  const lines = text.split("\n").map((line) => line.trim());
  const start = lines.map((line) => START.exec(line)).find(Boolean);
  if (!start || !lines.every((line) => START.test(line) || FRAME.test(line))) return undefined;

  const target = path.join(path.dirname(file), start[2]);
  if (/"_prog=node"|^\s*@?node\s/im.test(text)) {
    const nodePath = /set "NODE_PATH=([^"]*)"/i.exec(text)?.[1].replaceAll("%~dp0", () => `${path.dirname(file)}\\`);
    return { target, nodeOptions: start[1].split(/\s+/).filter(Boolean), nodePath };
  }
  return /\.exe$/i.test(target) && !text.includes("_prog") ? { target } : undefined;
}

module.exports = { readShim };
