// Mend: /dev/stdin, /dev/stdout, /dev/stderr and /dev/fd/N in fs. Streams follow, as they call fs.open.
"use strict";

const wrap = require("./wrap.cjs");

/** @type {any} */
const fs = require("node:fs");

const DESCRIPTORS = new Map([
  ["/dev/stdin", 0],
  ["/dev/stdout", 1],
  ["/dev/stderr", 2],
  ["/dev/fd/0", 0],
  ["/dev/fd/1", 1],
  ["/dev/fd/2", 2],
]);

/** @param {any} owner @param {string} name @param {(fd: number, ...rest: any[]) => any} onDevice */
function redirect(owner, name, onDevice) {
  wrap(owner, name, (original, args) => {
    const fd = DESCRIPTORS.get(args[0]);
    return fd === undefined ? original(...args) : onDevice(fd, ...args.slice(1));
  });
}

/** Calls a callback function of fs for a promise. @param {string} name @param {any[]} args */
function promised(name, ...args) {
  return require("node:util").promisify(fs[name])(...args);
}

/** Node makes no FileHandle from a descriptor, so this has the methods that suit a pipe. @param {number} fd */
function fileHandle(fd) {
  /** @param {object} [options] */
  const createReadStream = (options) => fs.createReadStream("", { ...options, fd });
  const close = async () => {};
  return {
    fd,
    ...Object.fromEntries(
      ["read", "readFile", "write", "writeFile", "appendFile"].map((name) => [name, promised.bind(null, name, fd)]),
    ),
    stat: promised.bind(null, "fstat", fd),
    createReadStream,
    createWriteStream: (/** @type {object} */ options) => fs.createWriteStream("", { ...options, fd }),
    readLines: () => require("node:readline").createInterface({ input: createReadStream(), crlfDelay: Infinity }),
    close,
    [Symbol.asyncDispose]: close,
  };
}

for (const [name, byDescriptor] of [
  ["readFile", "readFile"],
  ["writeFile", "writeFile"],
  ["appendFile", "appendFile"],
  ["stat", "fstat"],
]) {
  redirect(fs, name, (...args) => fs[byDescriptor](...args));
  redirect(fs, `${name}Sync`, (...args) => fs[`${byDescriptor}Sync`](...args));
  redirect(fs.promises, name, (...args) => promised(byDescriptor, ...args));
}

// An older Node may report the end of a pipe as the error EOF, which readFileSync passes on.
wrap(fs, "readSync", (original, args) => {
  try {
    return original(...args);
  } catch (error) {
    if (args[0] === 0 && /** @type {NodeJS.ErrnoException} */ (error).code === "EOF") return 0;
    throw error;
  }
});

// On Windows, Node never closes descriptors 0 to 2, so the script may close what it "opened".
redirect(fs, "openSync", (fd) => fd);
redirect(fs, "open", (fd, ...rest) => process.nextTick(rest.at(-1), null, fd));
redirect(fs.promises, "open", async (fd) => fileHandle(fd));

redirect(fs, "existsSync", () => true);
redirect(fs, "accessSync", () => {});
redirect(fs, "access", (_fd, ...rest) => process.nextTick(rest.at(-1), null));
redirect(fs.promises, "access", async () => {});
