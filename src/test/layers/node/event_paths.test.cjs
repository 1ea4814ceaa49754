"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { Plugin, onWindows, source } = require("./fixture.cjs");

/** An event whose paths are written by `spell`. All else must arrive as it is. */
function event(spell, size = 1) {
  const decoy = 'C:\\keep\\ "cwd":"C:\\\\a" } é\r\n';
  const fields = {
    cwd: spell("C:\\작업"),
    transcript_path: spell("D:\\a b\\new.jsonl"),
    prompt: decoy,
    hook_event_name: "PostToolUse",
    tool_input: { content: decoy.repeat(size), file_path: spell("C:\\a\\u005c"), path: "HKLM\\a", command: "C:\\a" },
    tool_response: {
      filenames: [spell("src\\a"), spell("\\\\host\\a")],
      file: { filePath: spell("C:\\b") },
      a: ["C:\\c"],
    },
    other: { cwd: "C:\\keep" },
  };
  return `${JSON.stringify(fields).slice(0, -1)}, "n" : 1.0, "e":"\\u00e9\\/"}\n`;
}
const native = (file) => file;
const mixed = (file) => file.replaceAll("\\", "/");

function filtered(text, size = Infinity) {
  const filter = new (source("event.cjs").EventFilter)();
  const bytes = Buffer.from(text, "latin1");
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(filter.push(bytes.subarray(at, at + size)));
  return Buffer.concat([...chunks, filter.push(null)]).toString("latin1");
}

test("event_paths: only paths change, wherever the input is cut", () => {
  const bytes = (spell) => Buffer.from(event(spell)).toString("latin1");
  for (const size of [1, 7, Infinity]) {
    assert.equal(filtered(bytes(native), size), bytes(mixed));
  }
  assert.equal(filtered(bytes(mixed)), bytes(mixed));
});

test("event_paths: the table that all respellers share", () => {
  const rows = require("../event-paths.json");
  const text = (column) =>
    Buffer.from(
      JSON.stringify({
        hook_event_name: "PreToolUse",
        tool_input: { edits: rows.map((row) => ({ [row[0]]: row[column] })) },
      }),
    ).toString("latin1");
  assert.equal(filtered(text(1)), text(2));
});

test("event_paths: other input passes untouched", () => {
  const cut = '{"hook_event_name":"a","cwd":"C:\\\\a"';
  for (const text of ["", "\xff\x00C:\\a", '{"cwd":"C:\\\\a"}', cut, `[${cut}}]`, `{"a":${cut}}}`]) {
    assert.equal(filtered(text, 3), text);
  }
});

const HEAD = `import fs, { readFileSync, readSync } from "node:fs"; import { promisify } from "node:util";
  import { text } from "node:stream/consumers"; import { createInterface } from "node:readline"; let all = "";`;
const READERS = {
  readFileSync: `all = readFileSync(0, "utf8")`,
  "/dev/stdin for a promise": `all = await fs.promises.readFile("/dev/stdin", "utf8")`,
  readSync: `const parts = []; for (let b, n; (n = readSync(0, (b = Buffer.alloc(5000)))); ) parts.push(b.subarray(0, n));
    all = Buffer.concat(parts)`,
  "a stream on /dev/stdin": `all = await text(fs.createReadStream("/dev/stdin"))`,
  events: `await new Promise((end) => process.stdin.setEncoding("utf8").on("data", (d) => (all += d)).on("end", end))`,
  readline: `for await (const line of createInterface({ input: process.stdin })) all += line + "\\n"`,
  "fs.read, then iteration": `const { buffer } = await promisify(fs.read)(0, Buffer.alloc(9), 0, 9, null);
    const parts = [buffer]; for await (const part of process.stdin) parts.push(part); all = Buffer.concat(parts)`,
};

for (const [name, reader] of Object.entries(READERS)) {
  onWindows(`event_paths: a large event through ${name}`, () => {
    const plugin = new Plugin({ "a.mjs": `${HEAD} ${reader}; process.stdout.write(all);` });
    const options = { input: event(native, 50_000) };
    assert.ok(plugin.node([`${plugin.root}/a.mjs`], options) === event(mixed, 50_000));
  });
}

onWindows("event_paths: standard input may be a file", () => {
  const plugin = new Plugin({ event: event(native), "a.js": "process.stdin.pipe(process.stdout)" });
  const fd = fs.openSync(`${plugin.root}/event`);
  const output = plugin.node([`${plugin.root}/a.js`], { stdio: [fd] });
  fs.closeSync(fd);
  assert.equal(output, event(mixed));
});

onWindows("event_paths: a script is not held up by input that stays open", () => {
  const plugin = new Plugin({
    "silent.js": "console.log(process.stdin.isTTY ?? 'silent')",
    "echo.js": "process.stdin.once('data', (line) => process.stdout.write(line, () => process.exit()))",
    "a.js": `const talk = (name, line) => new Promise((done) => {
        const child = require("child_process").execFile("node", [__dirname + name], (_, out) => done(out));
        if (line) child.stdin.write(line);
      });
      Promise.all([talk("/silent.js"), talk("/echo.js", '{"id":1}\\n')]).then((all) => console.log(JSON.stringify(all)));`,
  });
  assert.deepEqual(plugin.run("a.js"), ["silent\n", '{"id":1}\n']);
});
