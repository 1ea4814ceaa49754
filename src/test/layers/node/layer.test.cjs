"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { Plugin, list, onWindows } = require("./fixture.cjs");

const PRINT_ENV = "console.log(JSON.stringify({ ...process.env, PATH: process.env.PATH }))";
const ours = (env) => Object.keys(env).filter((name) => name.startsWith("WIN_HOOKS_"));

test("a project's script sees the user's environment and nothing of win-hooks", () => {
  const plugin = new Plugin({ "../plugin-two/a.js": PRINT_ENV, "../user.cjs": "process.env.PRELOADED = 1" });
  const user = `--require "${plugin.home}/user.cjs"`;
  const env = plugin.run("../plugin-two/a.js", {
    env: {
      NODE_OPTIONS: `${plugin.layered().NODE_OPTIONS} ${user}`,
      PATH: path.join(plugin.hooks, "tools/jq") + path.delimiter + plugin.bare().PATH,
      PYTHONPATH: `${plugin.hooks}/python`,
      BASH_ENV: "${WIN_HOOKS_DIR}/bash/layer",
      WIN_HOOKS_USER_BASH_ENV: "mine",
      WIN_HOOKS_ADDED: "PYTHONUTF8?",
      PYTHONUTF8: "1",
    },
  });
  assert.deepEqual(ours(env), []);
  assert.deepEqual(
    [env.NODE_OPTIONS, env.PRELOADED, env.PATH, env.PYTHONPATH, env.BASH_ENV, env.PYTHONUTF8],
    [user, "1", plugin.bare().PATH, undefined, "mine", undefined],
  );
});

test("the plugin's files and inline code keep the environment, also through a link", () => {
  const plugin = new Plugin({ "a.js": "console.log(process.env.WIN_HOOKS_DIR)" });
  const code = fs.readFileSync(`${plugin.root}/a.js`, "utf8");
  const runs = [[`${plugin.root}/a`], ["-e", code, `${plugin.project}/argument`], ["-"]];
  if (process.platform !== "win32") {
    fs.symlinkSync(plugin.root, `${plugin.home}/link`);
    runs.push([`${plugin.home}/link/a.js`]);
  }
  for (const args of runs) assert.equal(plugin.node(args, { input: args[0] === "-" ? code : "" }).trim(), plugin.hooks);
});

test("mends load on Windows only, and one that cannot load is skipped", () => {
  const plugin = new Plugin({
    "a.js": "console.log(globalThis.mended === true)",
  });
  const file = `${plugin.hooks}/node/layer.cjs`;
  const bundle = fs
    .readFileSync(file, "utf8")
    .replace(/"\.\/stdin.cjs"\(.*/, "$& throw 1;")
    .replace(/"\.\/spelling.cjs"\(.*/, "$& globalThis.mended = true;");
  fs.writeFileSync(file, bundle);
  assert.equal(plugin.run("a.js"), process.platform === "win32");
});

test("start.cjs does the wrapper's job, for the script and its children", () => {
  const plugin = new Plugin({
    "a.js": `const child = require("child_process").fork(__dirname + "/../작업/b.js", { silent: true });
      child.stdout.on("data", (text) => console.log(JSON.stringify({
        env: { ...process.env, PATH: process.env.PATH }, options: process.execArgv, child: JSON.parse(text) })));`,
    "../작업/b.js": PRINT_ENV,
  });
  const variables = {
    WIN_HOOKS_OWN: list([plugin.root]),
    WIN_HOOKS_LAYERS: "python?node?",
    WIN_HOOKS_ADDED: "PYTHONUTF8?LAB_CHOICE?",
    PYTHONUTF8: "1",
    LAB_CHOICE: "ours",
    PATH: "",
  };
  plugin.write({ "_hooks/hook.cjs": `require("./node/start.cjs")(${JSON.stringify(variables)})` });
  const args = ["--no-deprecation", "--require", `${plugin.hooks}/hook.cjs`, `${plugin.root}/a.js`];
  const { env, options, child } = JSON.parse(plugin.node(args, { base: plugin.bare(), env: { LAB_CHOICE: "mine" } }));

  assert.deepEqual(options, ["--no-deprecation"]);
  const [first, last] = ["first", "last"].map((name) => path.join(plugin.hooks, "tools", name));
  assert.equal(env.PATH, [first, plugin.bare().PATH, last].join(path.delimiter));
  assert.deepEqual(
    [env.WIN_HOOKS_DIR, env.NODE_OPTIONS, env.PYTHONPATH, env.PYTHONUTF8, env.LAB_CHOICE],
    [plugin.hooks, plugin.layered().NODE_OPTIONS, `${plugin.hooks}/python`, "1", "mine"],
  );
  assert.deepEqual(
    [ours(child), child.PATH, child.NODE_OPTIONS, child.PYTHONUTF8, child.LAB_CHOICE],
    [[], plugin.bare().PATH, undefined, undefined, "mine"],
  );
});

onWindows("a script that keeps Windows' ways and needs no mend behaves as it does without the layer", () => {
  const plugin = new Plugin({
    "b.cjs":
      "module.exports = [typeof require.cache, typeof require.extensions, require('./c.json'), requireModule()];" +
      "function requireModule() { try { return require('./d.mjs').default } catch (e) { return e.code } }",
    "d.mjs": "import { sep } from 'node:path'; export default sep",
    "c.json": "3",
    "a.mjs": `import cp from "node:child_process"; import fs from "node:fs"; import { promisify } from "node:util";
      import { once } from "node:events"; import { Worker } from "node:worker_threads"; import b from "./b.cjs";
      const failure = (f) => { try { f(); } catch (e) { return [e.code, e.status, e.message]; } };
      console.log(JSON.stringify([
        import.meta.url.endsWith(process.argv[2]), b, fs.readFileSync.name, fs.realpathSync.native("."), await promisify(fs.exists)("."), fs.readFileSync(0, "utf8"),
        failure(() => fs.readFileSync("absent")), failure(() => cp.execFileSync("absent", ["a"])),
        failure(() => cp.spawnSync(3)), failure(() => cp.spawnSync("node", "a")), failure(() => cp.spawn("")),
        failure(() => cp.execSync("exit 3", { stdio: "ignore" })),
        await promisify(cp.execFile)("cmd", ["/c", "echo", "/api"]),
        await promisify(cp.exec)("echo %OS%", { shell: "cmd.exe" }),
        await import("./absent.mjs").catch((e) => e.code),
        await once(new Worker("require('worker_threads').parentPort.postMessage(1)", { eval: true }), "message"),
      ]));`,
  });
  const input = "plain C:\\text";
  const env = { WIN_HOOKS_SPELLING: "windows" };
  assert.deepEqual(plugin.run("a.mjs", { input, env }), plugin.run("a.mjs", { input, base: plugin.bare() }));
});

onWindows("a hook started by Git Bash gets its layer", () => {
  const plugin = new Plugin({ "a.js": "console.log(require('fs').readFileSync('/dev/stdin', 'utf8'))" });
  const bash = `${plugin.layered().WIN_HOOKS_GIT}/usr/bin/bash.exe`;
  const options = { env: plugin.layered(), input: "ok", encoding: "utf8" };
  const result = require("node:child_process").spawnSync(bash, ["-c", 'exec node "$CLAUDE_PLUGIN_ROOT/a.js"'], options);
  assert.equal(result.stdout, "ok\n");
});
