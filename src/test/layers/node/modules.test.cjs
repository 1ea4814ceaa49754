"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Plugin, onWindows, posix, source, withModuleHooks } = require("./fixture.cjs");

withModuleHooks("imports: absolute paths, from ES modules and from CommonJS", () => {
  const plugin = new Plugin({
    "50% #b.mjs": "export default import.meta.url.split('?')[1] ?? 'b'",
    "c.cjs": "exports.load = (file) => import(file); exports.required = require(__dirname + '/d.json')",
    "d.json": "4",
    "a.mjs": `import { join } from "node:path"; import c from "./c.cjs";
      const file = join(process.env.CLAUDE_PLUGIN_ROOT, "50% #b.mjs");
      const loaded = [await import(file), await import(file + "?t=1"), await c.load(process.env.ROOT + "/50% #b.mjs")];
      console.log(JSON.stringify([...loaded.map((m) => m.default), c.required, await import(file + "x").catch((e) => e.code)]));`,
  });
  const seen = plugin.run("a.mjs", { env: { ROOT: posix(plugin.root) } });
  assert.deepEqual(seen, ["b", "t=1", "b", 4, "ERR_MODULE_NOT_FOUND"]);
});

withModuleHooks("imports: a plugin's own module hooks still work", () => {
  const plugin = new Plugin({
    "hook.mjs": `export const resolve = (name, context, next) => next(name.replace("alias", "b.mjs"), context);`,
    "b.mjs": "console.log(1)",
    "a.mjs": `import { register } from "node:module"; register("./hook.mjs", import.meta.url);
      await import(process.env.CLAUDE_PLUGIN_ROOT + "/alias");`,
  });
  assert.equal(plugin.node(["--no-deprecation", `${plugin.root}/a.mjs`]), "1\n");
});

const MAIN_TESTS = [
  "import.meta.url === `file://${process.argv[1]}`",
  "`file://${resolve(process.argv[1])}` == import.meta.url",
  "import.meta.url === 'file://' + process.argv[1]",
  "!(import.meta.url !== `file://${entry}`)",
  "import.meta.url.endsWith(process.argv[1])",
  "process.argv[1] === new URL(import.meta.url).pathname",
  "import.meta.url.replace('file://', '') === process.argv[1]",
  "fileURLToPath(import.meta.url) === process.argv[1]",
  "import.meta.url === pathToFileURL(process.argv[1]).href",
  "import.meta.url === new URL(`file://${process.argv[1]}`).href",
];

withModuleHooks("meta_url: every test for the main script holds there, and only there", () => {
  const tests = `import { fileURLToPath, pathToFileURL } from "node:url"; import { resolve } from "node:path";
    const entry = process.argv[1];
    export const results = [0, ${MAIN_TESTS.join(",\n")}, 0].slice(1, -1);`;
  const plugin = new Plugin({
    "b.mjs": tests,
    "a.mjs": `import { results as other } from "./b.mjs"; ${tests} console.log(JSON.stringify([results, other]));`,
  });
  assert.deepEqual(plugin.run("a.mjs"), [MAIN_TESTS.map(() => true), MAIN_TESTS.map(() => false)]);
});

withModuleHooks("meta_url: the test may stand in a helper", () => {
  const plugin = new Plugin({
    "b.mjs": "export const isMain = (url) => url === `file://${process.argv[1]}`;",
    "a.mjs": "import { isMain } from './b.mjs'; console.log(isMain(import.meta.url));",
  });
  assert.equal(plugin.run("a.mjs"), true);
});

onWindows("meta_url: the URL's path works as a path", () => {
  const plugin = new Plugin({
    "a%20b": "note",
    "b.cjs": "console.log('child')",
    "a.mjs": `import { readFileSync } from "node:fs"; import { readFile } from "node:fs/promises";
      import { dirname, join, resolve } from "node:path"; import { execFileSync, execSync } from "node:child_process";
      const here = new URL(".", import.meta.url).pathname, folder = dirname(import.meta.url.replace("file://", ""));
      console.log(JSON.stringify([
        readFileSync(here + "a%20b", "utf8"), await readFile(join(folder, "a%20b"), "utf8"),
        readFileSync(resolve(decodeURIComponent(here), "a%20b"), "utf8"),
        String(execFileSync("node", [join(here, "b.cjs")], { cwd: here })), String(execSync("node " + join(here, "b.cjs"))),
      ]));`,
  });
  assert.deepEqual(plugin.run("a.mjs"), ["note", "note", "note", "child\n", "child\n"]);
});

withModuleHooks("meta_url: the URL's path can be imported", () => {
  const plugin = new Plugin({
    "b.mjs": "export default 1",
    "a.mjs": `import { join, resolve } from "node:path"; const here = new URL(".", import.meta.url).pathname;
      const files = [here + "b.mjs", join(here, "b.mjs"), resolve(here, "b.mjs")];
      console.log(JSON.stringify(await Promise.all(files.map(async (file) => (await import(file)).default))));`,
  });
  assert.deepEqual(plugin.run("a.mjs"), [1, 1, 1]);
});

test("meta_url: only whole operands in code are rewritten", () => {
  const { rewrite } = source("main_test.cjs");
  const marked = (code) => rewrite(code).replaceAll("__winHooks.compared", "C");
  const main = "import.meta.url === `file://${process.argv[1]}`";
  const mended = "C(import.meta.url) === C(`file://${process.argv[1]}`)";
  for (const around of ["if (@) go()", "const a = b && @\ngo()", "x = /'/.test(y); f(() => @)", "{ return @; }"]) {
    assert.equal(marked(around.replace("@", main)), around.replace("@", mended));
  }
  assert.equal(marked('{return"a"===process.argv[1]}'), '{return C("a")===C(process.argv[1])}');
  for (const code of [
    `// if (${main}) go()`,
    `/* if (${main}) */`,
    `write("if (${main}) go()")`,
    "if (typeof process.argv[1] === 'string') go()",
    "if (a === b) go(process.argv[1])",
    "function f(){return(a)===process.argv[1]}",
    "if (a === process.argv[1]\n  .x((((1))))) go()",
  ]) {
    assert.equal(marked(code), code);
  }
});
