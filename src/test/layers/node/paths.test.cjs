"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Plugin, onWindows, posix } = require("./fixture.cjs");

onWindows("paths: /tmp is the folder that Git Bash uses", () => {
  const plugin = new Plugin({
    "a.mjs": `import { mkdtempSync, renameSync, rmSync } from "node:fs"; import { writeFile } from "node:fs/promises";
      import { execFileSync } from "node:child_process"; import { basename, join } from "node:path";
      const name = basename(mkdtempSync("/tmp/node-layer-"));
      await writeFile(join("/tmp", name, "a"), "note");
      renameSync("/tmp/" + name + "/a", "/tmp/" + name + "/b");
      const cat = process.env.WIN_HOOKS_GIT + "/usr/bin/sh.exe";
      console.log(JSON.stringify(String(execFileSync(cat, ["-c", "echo $(</tmp/" + name + "/b)"]))));
      rmSync("/tmp/" + name, { recursive: true });`,
  });
  assert.equal(plugin.run("a.mjs"), "note\n");
});

onWindows("paths: drives, /dev/null and a venv in fs, require, path, chdir and children", () => {
  const plugin = new Plugin({
    "b.js": "module.exports = 'required'",
    note: "text",
    "env/pyvenv.cfg": "",
    "env/Scripts/python.exe": "python",
    "plain/Scripts/python.exe": "",
    "a.js": `const fs = require("fs"), path = require("path"), cp = require("child_process"), root = process.env.ROOT;
      (async () => {
        fs.writeFileSync("/dev/null", "lost");
        const report = "JSON.stringify([process.cwd(), ...process.argv.slice(1)])";
        const args = ["-p", report, "--", root + "/new/file", "--in=" + root, "/api/v1", "/c", "/tmp/a is full"];
        const seen = {
          read: [await require("util").promisify(fs.readFile)(root + "/note", "utf8"),
            String(await fs.createReadStream(path.join(root, "note"))[Symbol.asyncIterator]().next().then((n) => n.value))],
          nothing: fs.readFileSync("/dev/null", "utf8"),
          required: require(root + "/b"),
          resolved: [path.resolve(root, "a"), path.relative(root, __filename), path.resolve("/api").slice(2)],
          venv: [fs.readFileSync(root + "/env/bin/python3", "utf8"), fs.existsSync(root + "/plain/bin/python")],
          child: JSON.parse(cp.execFileSync("node", args, { cwd: root })),
          cmd: String(cp.execSync('node -p process.argv[1] "' + root + '/note"')).trim(),
        };
        process.chdir(root);
        console.log(JSON.stringify({ ...seen, cwd: process.cwd() }));
      })();`,
  });
  assert.deepEqual(plugin.run("a.js", { env: { ROOT: posix(plugin.root) } }), {
    read: ["text", "text"],
    nothing: "",
    required: "required",
    resolved: [`${plugin.root}/a`, "a.js", "/api"],
    venv: ["python", false],
    child: [plugin.root, `${plugin.root}/new/file`, `--in=${plugin.root}`, "/api/v1", "/c", "/tmp/a is full"],
    cmd: `${plugin.root}/note`,
    cwd: plugin.root,
  });
  assert.deepEqual(fs.readdirSync(plugin.project), []);
});
