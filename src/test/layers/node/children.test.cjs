"use strict";

const assert = require("node:assert/strict");
const { Plugin, onWindows } = require("./fixture.cjs");

onWindows("children: only the plugin's own code keeps the layers", () => {
  const python = "import os; print(os.environ.get('WIN_HOOKS_DIR', ''))";
  const plugin = new Plugin({
    "own.py": python,
    "own.sh": "#!/bin/sh\necho $WIN_HOOKS_DIR\n",
    "../작업/tests.py": python,
    "../작업/build": "#!/bin/sh\necho $WIN_HOOKS_DIR$NODE_OPTIONS$PYTHONUTF8\n",
    "a.js": `const cp = require("child_process");
      const sees = (output) => String(output).includes("_hooks") || String(output).trim();
      const run = (...call) => sees(cp.execFileSync(...call));
      cp.execFile("cmd", ["/c", "set"], (_, all) => console.log(JSON.stringify({
        own: [run("python", ["-X", "utf8", __dirname + "/own.py"]), run("python", ["-c", ${JSON.stringify(python)}]),
          run("python", ["-m", "own"], { cwd: __dirname }), run(__dirname + "/own.sh"),
          sees(cp.execSync(__dirname + "\\\\own.sh"))],
        project: [run("python", ["tests.py", __filename]), run("python", ["-m", "tests"]), sees(cp.execSync("./build"))],
        chosen: run("./build", { env: { ...process.env, PYTHONUTF8: "0" } }),
        leaked: all.split("\\n").filter((line) => /_hooks|PYTHONUTF8/i.test(line)),
        kept: all.includes("CLAUDE_PROJECT_DIR="),
      })));`,
  });
  const env = {
    WIN_HOOKS_ADDED: "PYTHONUTF8?",
    PYTHONUTF8: "1",
    PATH: `${plugin.hooks}/tools/jq;${plugin.bare().PATH}`,
  };
  assert.deepEqual(plugin.run("a.js", { env }), {
    own: [true, true, true, true, true],
    project: ["", "", ""],
    chosen: "0",
    leaked: [],
    kept: true,
  });
});
