// Mend: ends a walk up the folders that waits for "/", as in `while (folder !== "/")`. On Windows it would stay
// at C:/ for good. Once it has asked for that folder's parent many times in a row, it gets "/".
"use strict";

const path = require("node:path");
const wrap = require("./wrap.cjs");

const PATIENCE = 100;
let timesAtRoot = 0;

wrap(path, "dirname", (original, [folder]) => {
  const parent = original(folder);
  timesAtRoot = parent === folder && folder[1] === ":" ? timesAtRoot + 1 : 0;
  if (timesAtRoot < PATIENCE) return parent;
  timesAtRoot = 0;
  return "/";
});
