// A patched plugin in a temporary folder, and a way to run its scripts as a wrapper would.
"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");

const SOURCES = path.join(__dirname, "../../../main/layers");
const WINDOWS = process.platform === "win32";
const GIT = process.env.WIN_HOOKS_GIT ?? "C:/Program Files/Git";

const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "node-layer-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
let count = 0;

const slashed = (file) => file.replaceAll("\\", "/");
const posix = (file) => slashed(file).replace(/^(\w):/, (_, letter) => `/${letter.toLowerCase()}`);
const list = (items) => items.map((item) => `${item}?`).join("");

const read = (name) => fs.readFileSync(path.join(SOURCES, name), "utf8");

// As LayerFiles.java puts it together.
const parts = fs
  .readdirSync(path.join(SOURCES, "node"))
  .map((name) => `"./${name}"(module, exports, require) {\n${read(`node/${name}`)}},\n`);
const BUNDLE = read("../resources/winhooks/world/node-bundle.txt").replace("PARTS", () => parts.join(""));

const FIELDS = {};
for (const [, kind, names] of read("event-fields.txt").matchAll(/^(FILE|PATH) (.*)/gm)) {
  const variable = `WIN_HOOKS_${kind}_FIELDS`;
  process.env[variable] = FIELDS[variable] = [FIELDS[variable], ...names.split(" ")].filter(Boolean).join("|");
}

class Plugin {
  constructor(files = {}) {
    this.home = slashed(path.join(scratch, String(count++), "Ann Müller (Work)"));
    this.root = `${this.home}/plugin`;
    this.project = `${this.home}/작업`;
    this.hooks = `${this.root}/_hooks`;
    fs.mkdirSync(this.project, { recursive: true });
    this.write({ "_hooks/node/layer.cjs": BUNDLE, "_hooks/node/start.cjs": read("node/start.cjs") });
    this.write(files);
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
      fs.writeFileSync(path.join(this.root, name), text);
    }
  }

  /** The environment without win-hooks. The Node under test comes first on the PATH. */
  bare() {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(PATH$|NODE_|WIN_HOOKS_|PYTHON)/i.test(name));
    return {
      ...Object.fromEntries(inherited),
      PATH: path.dirname(process.execPath) + path.delimiter + process.env.PATH,
      CLAUDE_PLUGIN_ROOT: this.root,
      CLAUDE_PROJECT_DIR: this.project,
    };
  }

  layered() {
    return {
      ...this.bare(),
      NODE_OPTIONS: `--require "${this.hooks}/node/layer.cjs"`,
      ...FIELDS,
      WIN_HOOKS_DIR: this.hooks,
      WIN_HOOKS_OWN: list([this.root]),
      WIN_HOOKS_LAYERS: "node?",
      WIN_HOOKS_SPELLING: "mixed",
      WIN_HOOKS_GIT: GIT,
    };
  }

  /** Runs Node, expects success and silence on stderr, and returns stdout. */
  node(args, { env = {}, base = this.layered(), stderr = "", ...options } = {}) {
    const settings = { cwd: this.project, env: { ...base, ...env }, encoding: "utf8", timeout: 60_000, ...options };
    const result = spawnSync(process.execPath, args, { maxBuffer: Infinity, ...settings });
    // Under Wine, Git Bash warns about FAST_CWD.
    assert.equal(result.stderr.replace(/^Cygwin WARNING:[^]*?problems\.html\s*/gm, ""), stderr);
    assert.equal(result.status, 0);
    return result.stdout;
  }

  /** Runs one of the plugin's scripts, and returns the JSON that it prints. */
  run(script, options) {
    return JSON.parse(this.node([`${this.root}/${script}`], options));
  }
}

const onWindows = (name, body) => test(name, { skip: !WINDOWS && "needs Windows" }, body);
const hasModuleHooks = "register" in require("node:module");
const withModuleHooks = (name, body) =>
  hasModuleHooks ? onWindows(name, body) : test(name, { skip: "needs Node 18.19" }, body);
const source = (name) => require(path.join(SOURCES, "node", name));

module.exports = { GIT, Plugin, list, onWindows, posix, slashed, source, withModuleHooks };
