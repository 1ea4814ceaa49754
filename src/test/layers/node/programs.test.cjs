"use strict";

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { Plugin, onWindows, slashed } = require("./fixture.cjs");

const AWKWARD = [
  "a & b",
  "*",
  "{a,b}",
  "it's",
  'say "x"',
  "a\\\\b\\",
  'C:\\a\\\\"b\\',
  "",
  "%OS%",
  "~",
  "é\n작",
  "/api",
];
const PRINT_JS = "console.log(JSON.stringify(process.argv.slice(2)))";
const PRINT_SH = `printf '%s\\0' "$@"`;
const HEAD = `import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
  import { promisify } from "node:util"; import { once } from "node:events";
  const root = process.env.CLAUDE_PLUGIN_ROOT, args = ${JSON.stringify(AWKWARD)};
  const sync = (...call) => String(execFileSync(...call));
  const later = async (...call) => (await promisify(execFile)(...call)).stdout;
  const print = (...values) => console.log(JSON.stringify(values));`;

// As npm's cmd-shim writes it.
const NPM_SHIM = String.raw`@ECHO off
GOTO start
:find_dp0
SET dp0=%~dp0
EXIT /b
:start
SETLOCAL
CALL :find_dp0

IF EXIST "%dp0%\node.exe" (
  SET "_prog=%dp0%\node.exe"
) ELSE (
  SET "_prog=node"
  SET PATHEXT=%PATHEXT:;.JS;=;%
)

endLocal & goto #_undefined_# 2>NUL || title %COMSPEC% & "%_prog%"  "%dp0%\..\cli.js" %*
`.replaceAll("\n", "\r\n");

onWindows("programs: arguments reach Git Bash as they are", () => {
  const plugin = new Plugin({
    "b.sh": `#!/usr/bin/env bash\r\n${PRINT_SH}\n`,
    "../작업/matches-a-glob": "",
    "a.mjs": `${HEAD} print(sync("/bin/bash", [root + "/b.sh", ...args]), await later(root + "/b.sh", args),
      sync("sh", ["-c", ${JSON.stringify(PRINT_SH)}, "sh", ...args]), sync("/usr/bin/printf", ["%s\\\\0", ...args]),
      sync("bash", [root + "/b.sh", "é".repeat(9000), ...args]).replace("é".repeat(9000) + "\\0", ""));`,
  });
  for (const output of plugin.run("a.mjs")) assert.deepEqual(output.split("\0"), [...AWKWARD, ""]);
});

onWindows("programs: shims and Node scripts get their arguments as text, also without Git", () => {
  const plugin = new Plugin({
    "cli.js": `#!/usr/bin/env -S node --no-warnings\n${PRINT_JS}`,
    "bin/tool.cmd": NPM_SHIM,
    "bin/tool": "#!/bin/sh\nexit 1\n",
    "bin/old.cmd": '@node "%~dp0\\..\\cli.js" %*\r\n',
    "a.mjs": `${HEAD} print(sync("tool", args), await later(root + "/bin/tool.cmd", args),
      sync("./bin/old", args, { cwd: root }), await later(root + "/cli.js", args));`,
  });
  const env = { PATH: `${plugin.bare().PATH};${plugin.root}/bin`, WIN_HOOKS_GIT: undefined };
  for (const output of plugin.run("a.mjs", { env })) assert.deepEqual(JSON.parse(output), AWKWARD);
});

onWindows("programs: npm and npx start their own scripts", () => {
  const plugin = new Plugin({
    "node/npm.cmd": "@exit 1",
    "node/npx.cmd": "@exit 1",
    "node/node_modules/npm/bin/npm-cli.js": PRINT_JS,
    "node/node_modules/npm/bin/npx-cli.js": PRINT_JS,
    "a.mjs": `${HEAD} print(sync("npm", args), await later("npx", args));`,
  });
  const env = { PATH: `${plugin.root}/node`, npm_config_prefix: plugin.project };
  for (const output of plugin.run("a.mjs", { env })) assert.deepEqual(JSON.parse(output), AWKWARD);
});

onWindows("programs: stand-ins, Python and bash win over impostors", () => {
  const plugin = new Plugin({
    "_hooks/tools/jq/jq": "#!/bin/bash\necho stand-in\n",
    "WindowsApps/python3.exe": "",
    "WindowsApps/bash.exe": "",
    "WindowsApps/jq.exe": "",
    "b.py": "#!/usr/bin/python3\nprint(2)\n",
    "a.mjs": `${HEAD} const venv = { env: { ...process.env, VIRTUAL_ENV: root + "/env" } };
      print(sync("jq"), sync("bash", ["-c", "basename /a/b"]), sync("python3", ["-c", "print(1)"]).trim(),
        (await later(root + "/b.py")).trim(), sync("python3", ["/c", "echo venv"], venv).trim(),
        sync("/usr/bin/env", ["A=b", "sh", "-c", "echo $A"]));`,
  });
  fs.mkdirSync(`${plugin.root}/env/Scripts`, { recursive: true });
  fs.copyFileSync(process.env.ComSpec, `${plugin.root}/env/Scripts/python.exe`);
  const python = execFileSync("python", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
  const env = {
    PATH: [`${plugin.hooks}/tools/jq`, `${plugin.root}/WindowsApps`].map(path.normalize).join(";"),
    WIN_HOOKS_PYTHON: slashed(python),
  };
  assert.deepEqual(plugin.run("a.mjs", { env }), ["stand-in\n", "b\n", "1", "2", "venv", "b\n"]);
});

onWindows("programs: what is missing is still missing, and exit codes arrive", () => {
  const plugin = new Plugin({
    "lost.sh": "#!/usr/bin/env absent\n",
    "a.mjs": `${HEAD} const env = { PATH: root };
      const missing = ["absent", "/usr/bin/absent", root + "/absent.sh", "python3"];
      print(missing.map((name) => spawnSync(name, { env }).error.code), (await once(spawn("absent"), "error"))[0].code,
        spawnSync(root + "/lost.sh").status, (await once(spawn("/bin/sh", ["-c", "exit 2"]), "exit"))[0]);`,
  });
  assert.deepEqual(plugin.run("a.mjs"), [Array(4).fill("ENOENT"), "ENOENT", 127, 2]);
});
