"use strict";

const assert = require("node:assert/strict");
const { Plugin, onWindows } = require("./fixture.cjs");

const IMPORTS = `import { readFileSync, readFile, createReadStream, openSync, closeSync } from "node:fs";
  import * as promises from "node:fs/promises"; import { promisify } from "node:util";
  import { text } from "node:stream/consumers";`;

for (const read of [
  `readFileSync("/dev/stdin", "utf8")`,
  `await promisify(readFile)("/dev/fd/0", "utf8")`,
  `await promises.readFile("/dev/stdin", "utf8")`,
  `await text(createReadStream("/dev/stdin"))`,
  `(closeSync(openSync("/dev/stdin")), readFileSync(openSync("/dev/stdin", "r"), "utf8"))`,
  `await (await promises.open("/dev/stdin")).readFile("utf8")`,
]) {
  onWindows(`stdin: ${read}`, () => {
    const plugin = new Plugin({ "a.mjs": `${IMPORTS} console.log(JSON.stringify(${read}))` });
    const input = "é\r\n".repeat(40_000);
    assert.equal(plugin.run("a.mjs", { input }), input);
  });
}

onWindows("stdin: the output devices, and empty input", () => {
  const plugin = new Plugin({
    "a.js": `const fs = require("fs");
      fs.writeFileSync("/dev/stdout", fs.existsSync("/dev/stdin") + fs.readFileSync("/dev/stdin", "utf8"));
      fs.appendFileSync("/dev/stderr", "warning");
      fs.promises.appendFile("/dev/stdout", " b").then(() => fs.createWriteStream("/dev/stdout").end(" c"));`,
  });
  assert.equal(plugin.node([`${plugin.root}/a.js`], { input: "", stderr: "warning" }), "true b c");
});

onWindows("stdin: the error EOF ends the input", () => {
  const plugin = new Plugin({
    "old.cjs": `const fs = require("fs"), { readSync } = fs;
      fs.readSync = (...args) => { if (args[0]) return readSync(...args); throw Object.assign(new Error(), { code: "EOF" }); };`,
    "a.js": `const fs = require("fs"); console.log(fs.readSync(fs.openSync("/dev/stdin"), Buffer.alloc(1)));`,
  });
  const env = { NODE_OPTIONS: `--require "${plugin.root}/old.cjs" ${plugin.layered().NODE_OPTIONS}` };
  assert.equal(plugin.run("a.js", { env, input: "unread" }), 0);
});
