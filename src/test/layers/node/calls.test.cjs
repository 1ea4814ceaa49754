"use strict";

const assert = require("node:assert/strict");
const { GIT, Plugin, onWindows } = require("./fixture.cjs");

onWindows("files: a folder and a file that is open for reading are synced", () => {
  const plugin = new Plugin({
    "a.mjs": `import fs from "node:fs"; import { promisify } from "node:util";
      for (const name of [".", process.argv[1]]) {
        fs.fsyncSync(fs.openSync(name, "r"));
        await promisify(fs.fsync)(fs.openSync(name, "r"));
        const handle = await fs.promises.open(name, "r");
        await handle.sync();
        await handle.close();
      }
      console.log(JSON.stringify(await promisify(fs.fsync)(99).catch((error) => error.code)));`,
  });
  assert.equal(plugin.run("a.mjs"), "EBADF");
});

onWindows("kill: a negative pid ends the process", () => {
  const plugin = new Plugin({
    "a.js": `const child = require("child_process").spawn("node", ["-e", "setTimeout(() => process.exit(7), 50000)"], { detached: true, stdio: "ignore" });
      const seen = [process.kill(-child.pid, 0), process.kill(-child.pid)];
      child.on("exit", (code) => {
        try { process.kill(-3999996); } catch (error) { seen.push(error.code); }
        console.log(JSON.stringify([...seen, code === 7]));
      });`,
  });
  assert.deepEqual(plugin.run("a.js"), [true, true, "ESRCH", false]);
});

onWindows("root: a walk that waits for a slash ends, and any other stays on its drive", () => {
  const plugin = new Plugin({
    "a.js": `const path = require("path"), tops = new Set();
      let folder = process.cwd();
      for (let i = 0; i < 1000 && folder !== "/"; i++) folder = path.dirname(folder);
      for (let i = 0; i < 1000; i++) {
        let top = process.cwd();
        while (path.dirname(top) !== top) top = path.dirname(top);
        tops.add(top.slice(1));
      }
      console.log(JSON.stringify([folder, ...tops, require("os").EOL]));`,
  });
  assert.deepEqual(plugin.run("a.js"), ["/", ":/", "\n"]);
});

onWindows("paths: a PATH that is joined with a colon", () => {
  const plugin = new Plugin({
    "tools/greet": "#!/usr/bin/env node\nconsole.log('[1]')",
    "a.js": `const env = { ...process.env, PATH: __dirname + "/tools:" + process.env.PATH };
      console.log(String(require("child_process").execFileSync("greet", { env })));`,
  });
  assert.deepEqual(plugin.run("a.js"), [1]);
});

onWindows("arguments: text that Git Bash took for a path", () => {
  const plugin = new Plugin({ "a.js": "console.log(JSON.stringify([process.env.TEXT, ...process.argv.slice(2)]))" });
  const args = [`${plugin.root}/a.js`, `${GIT}/review a/b`, `--to=${GIT}/x`, `${GIT}/usr/bin`];
  const seen = JSON.parse(plugin.node(args, { env: { TEXT: `${GIT}/plan it` } }));
  assert.deepEqual(seen, ["/plan it", "/review a/b", "--to=/x", `${GIT}/usr/bin`]);
});

onWindows("paths: those that were built as on Unix", () => {
  const plugin = new Plugin({
    "a.js": `const fs = require("fs"), here = __dirname;
      fs.mkdirSync(here + "/projects/" + here[0] + "--Ann-Lee-a/memory", { recursive: true });
      const names = [here.slice(0, 2) + "-Ann Lee-a", "-" + here[0].toLowerCase() + "-Ann Lee-a", "-c-Bo"];
      const [entry] = fs.readdirSync(require("path").win32.join(here, "projects"), { withFileTypes: true });
      console.log(JSON.stringify([
        fs.existsSync(process.cwd() + "/" + __filename),
        ...names.map((name) => fs.existsSync(here + "/projects/" + name + "/memory")),
        entry.isDirectory() && entry.parentPath === here + "/projects",
      ]));`,
  });
  assert.deepEqual(plugin.run("a.js"), [true, true, true, false, true]);
});

onWindows("children: the plugin's script keeps its layer under an environment of its own", () => {
  const plugin = new Plugin({
    "b.js": "console.log(JSON.stringify([require('path').join('a', 'b'), process.env.NODE_OPTIONS.split(' ').pop()]))",
    "a.js": `const env = { PATH: process.env.PATH, NODE_OPTIONS: "--no-warnings" };
      console.log(String(require("child_process").execFileSync("node", [__dirname + "/b.js"], { env })));`,
  });
  assert.deepEqual(plugin.run("a.js"), ["a/b", "--no-warnings"]);
});
