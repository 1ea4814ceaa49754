"use strict";

const assert = require("node:assert/strict");
const { Plugin, onWindows } = require("./fixture.cjs");

const SOURCES = `[process.cwd(), path.resolve("a"), path.join("a", "b"), path.relative(".", "a/b"), path.sep,
  fs.realpathSync("."), os.homedir(), os.tmpdir(), process.env.CLAUDE_PROJECT_DIR, here]`;

for (const [name, head] of Object.entries({
  "a.cjs": `const path = require("path"), fs = require("fs"), os = require("os"), here = __dirname;`,
  "a.mjs": `import path from "node:path"; import * as fs from "node:fs"; import os from "node:os";
    import { fileURLToPath } from "node:url"; const here = fileURLToPath(import.meta.url);`,
})) {
  onWindows(`spelling: every source gives slashes to ${name}`, () => {
    const plugin = new Plugin({ [name]: `${head} console.log(JSON.stringify(${SOURCES}))` });
    const seen = plugin.run(name, { env: { CLAUDE_PROJECT_DIR: plugin.project.replaceAll("/", "\\") } });
    assert.deepEqual(seen.slice(0, 5), [plugin.project, `${plugin.project}/a`, "a/b", "a/b", "/"]);
    assert.doesNotMatch(seen.join(), /\\/);
  });
}

onWindows("spelling: a library, and inline code in a tool call, see Windows as it is", () => {
  const code = `JSON.stringify(require("path").join("a", "b"))`;
  const plugin = new Plugin({
    "node_modules/library/index.js": `module.exports = () => ${code}`,
    "a.js": `console.log(require("library")())`,
  });
  assert.equal(plugin.run("a.js"), "a\\b");
  assert.equal(JSON.parse(plugin.node(["-p", code], { env: { WIN_HOOKS_TOOL_CALL: "1" } })), "a\\b");
});

onWindows("line_ends: only the plugin's own files lose Git's CRLF", () => {
  const plugin = new Plugin({
    "rules.txt": "a\r\nb\r\n",
    "../작업/rules.txt": "a\r\nb\r\n",
    "a.js": `const read = (file) => require("fs").readFileSync(file, "utf8");
      console.log(JSON.stringify([read(__dirname + "/rules.txt"), read("rules.txt")]))`,
  });
  assert.deepEqual(plugin.run("a.js"), ["a\nb\n", "a\r\nb\r\n"]);
});
