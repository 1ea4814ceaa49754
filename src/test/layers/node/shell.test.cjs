"use strict";

const assert = require("node:assert/strict");
const { Plugin, onWindows } = require("./fixture.cjs");

onWindows("shell: the plugin's commands run under Git Bash, and a library's do not", () => {
  const plugin = new Plugin({
    "node_modules/library/index.js": "module.exports = () => String(require('child_process').execSync('echo %OS%'))",
    "a.mjs": `import { exec, execSync, spawnSync } from "node:child_process"; import { promisify } from "node:util";
      import library from "library";
      console.log(JSON.stringify([
        String(execSync("printf '%s\\\\n' ok no 2>/dev/null | head -n 1")),
        (await promisify(exec)("A='a \\"b\\"'; echo \\"$A\\"")).stdout,
        String(spawnSync("echo", ["$((1 + 2))"], { shell: true }).stdout),
        String(execSync("echo $(<<<a read -r b; echo $b)", { shell: "/bin/bash" })),
        await promisify(exec)("exit 3").catch((error) => [error.code, error.cmd]),
        library(),
      ]));`,
  });
  assert.deepEqual(plugin.run("a.mjs"), ["ok\n", 'a "b"\n', "3\n", "a\n", [3, "exit 3"], "Windows_NT\r\n"]);
});

onWindows("shell: Windows paths and other arguments survive", () => {
  const plugin = new Plugin({
    "it's/b.js": "console.log(JSON.stringify(process.argv.slice(2)))",
    "../작업/src/a.js": "",
    "a.js": `const { join } = require("path");
      const words = ['"' + process.execPath + '"', join(__dirname, "it's", "b.js"), __dirname, join("src", "a.js"),
        "--out=" + join(__dirname, "new", "c.txt"), '"' + __filename + '"', "/repos/a", "--grep=/api", "a\\\\ b"];
      process.stdout.write(require("child_process").execSync(words.join(" ") + "; true"));`,
  });
  const expected = [
    plugin.root,
    "src/a.js",
    `--out=${plugin.root}/new/c.txt`,
    `${plugin.root}/a.js`,
    "/repos/a",
    "--grep=/api",
    "a b",
  ];
  assert.deepEqual(plugin.run("a.js"), expected);
});

onWindows("shell: without Git, cmd.exe stays", () => {
  const code = "process.stdout.write(require('child_process').execSync('echo %OS%'))";
  assert.equal(new Plugin().node(["-e", code], { env: { WIN_HOOKS_GIT: undefined } }), "Windows_NT\r\n");
});

onWindows("shell: paths that other mends translate, in a hook that start.cjs set up", () => {
  const plugin = new Plugin({
    note: "note",
    "a.mjs": `import { execSync } from "node:child_process"; import fs from "node:fs"; import { join } from "node:path";
      const note = join(new URL(".", import.meta.url).pathname, "note"), copy = join("/tmp", "note-" + process.pid);
      execSync("cat " + note + " >" + copy);
      console.log(JSON.stringify(fs.readFileSync(copy, "utf8")));
      fs.rmSync(copy);`,
  });
  const { WIN_HOOKS_OWN, WIN_HOOKS_GIT } = plugin.layered();
  const variables = { WIN_HOOKS_OWN, WIN_HOOKS_GIT, WIN_HOOKS_LAYERS: "node?" };
  plugin.write({ "_hooks/hook.cjs": `require("./node/start.cjs")(${JSON.stringify(variables)})` });
  const args = ["--require", `${plugin.hooks}/hook.cjs`, `${plugin.root}/a.mjs`];
  assert.equal(plugin.node(args, { base: plugin.bare() }), '"note"\n');
});
