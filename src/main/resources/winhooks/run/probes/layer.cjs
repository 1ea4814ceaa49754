// Probes the Node layer: what it mends, and that libraries still behave.
"use strict";

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

/** @param {string} name @param {() => boolean} test */
function probe(name, test) {
  try {
    console.log(test() ? "ok" : "failed", name);
  } catch (error) {
    console.log("failed", name, `(${error instanceof Error ? error.name : "error"})`);
  }
}

const native = require("node:os").devNull === "/dev/null" ? "a/b" : "a\\b";
const library = "./node_modules/library.cjs";

console.log("version Node", process.versions.node);
probe("the event has slashes", () => JSON.parse(fs.readFileSync(0, "utf8")).cwd.endsWith("/Ann Lee"));
probe("paths have slashes", () => !path.join(process.cwd(), __dirname).includes("\\"));
probe("/dev/null takes a write", () => fs.writeFileSync("/dev/null", "a") === undefined);
probe("a child's exit code is kept", () => spawnSync(process.execPath, ["-e", "process.exit(3)"]).status === 3);
probe("libraries behave as without it", () => require(library)() === native);
process.exitCode = 2;
