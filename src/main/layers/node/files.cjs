// Mend: fsync succeeds on a folder, and on a file that is open for reading. Windows syncs only what is open
// for writing, and NTFS journals a folder's entries anyway.
"use strict";

const fs = require("node:fs");
const wrap = require("./wrap.cjs");

/** @param {any} error */
function rethrowUnlessRefused(error) {
  if (error?.code !== "EPERM") throw error;
}

for (const name of ["fsync", "fdatasync"]) {
  wrap(fs, name, (original, [fd, done]) =>
    typeof done === "function"
      ? original(fd, (/** @type {any} */ error) => done(error?.code === "EPERM" ? null : error))
      : original(fd, done),
  );
  wrap(fs, `${name}Sync`, (original, args) => {
    try {
      original(...args);
    } catch (error) {
      rethrowUnlessRefused(error);
    }
  });
}

wrap(fs.promises, "open", async (original, args) => {
  const handle = await original(...args);
  for (const name of ["sync", "datasync"]) wrap(handle, name, (sync) => sync().catch(rethrowUnlessRefused));
  return handle;
});
