// Runs every test in one process, which is far faster under Wine than `node --test`.
// Arguments choose files: `node all.cjs shell paths`.
"use strict";

const names = process.argv.slice(2);
for (const file of require("node:fs").readdirSync(__dirname)) {
  const [name, kind] = file.split(".");
  if (kind === "test" && (names.length === 0 || names.includes(name))) require(`./${file}`);
}
