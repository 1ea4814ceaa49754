// Mend: the paths in the event are written as C:/a. Nothing is read until the script reads.
"use strict";

const fs = require("node:fs");
const { EventFilter } = require("./event.cjs");
const { getsSlashes } = require("./plugin.cjs");
const wrap = require("./wrap.cjs");

const CHUNK = 65536;
// With "posix", the shell script in front has been given the event with /c/a.
const filter = new EventFilter(process.env.WIN_HOOKS_SPELLING === "posix");
filter.finished = !getsSlashes() || "WIN_HOOKS_SERVER" in process.env;
const { read, readSync } = fs;

/** Bytes that have passed the filter, and that the script has not read yet. @type {Buffer} */
let ready = Buffer.alloc(0);

/** @param {Buffer | null} chunk Null or empty at the end of input. */
function accept(chunk) {
  ready = Buffer.concat([ready, filter.push(chunk?.length ? chunk : null)]);
}

/** @param {number} count */
function take(count = ready.length) {
  const bytes = ready.subarray(0, count);
  ready = ready.subarray(bytes.length);
  return bytes;
}

/** Reads until the filter has let its bytes go. */
function fillSync() {
  while (!filter.finished) {
    const chunk = Buffer.allocUnsafe(CHUNK);
    accept(chunk.subarray(0, readSync(0, chunk, 0, CHUNK, null)));
  }
}

/** @param {(error?: Error) => void} callback */
function fill(callback) {
  if (filter.finished) return process.nextTick(callback);
  read(0, Buffer.allocUnsafe(CHUNK), 0, CHUNK, null, (error, count, chunk) => {
    if (error && error.code !== "EOF") return callback(error);
    accept(error ? null : chunk.subarray(0, count));
    fill(callback);
  });
}

/** Whether this read is of standard input, while there is something to change. @param {unknown} fd */
function isFiltered(fd) {
  return fd === 0 && (!filter.finished || ready.length > 0);
}

/** Where a call of fs.read or fs.readSync wants its bytes. @param {any[]} args Those after the descriptor. */
function destination(args) {
  const [first, second] = args;
  const given = ArrayBuffer.isView(first);
  const positional = given && (typeof second !== "object" || args.length > 2);
  const options = positional ? { offset: second, length: args[2] } : ((given ? second : first) ?? {});
  const buffer = given ? first : (options.buffer ?? Buffer.alloc(16384));
  const offset = options.offset ?? 0;
  const bytes = Buffer.from(buffer.buffer, buffer.byteOffset, buffer.byteLength);
  return { buffer, window: bytes.subarray(offset, offset + (options.length ?? bytes.length)) };
}

/** What readFile returns: the filtered bytes, then the rest. @param {Buffer} rest @param {any} options */
function wholeInput(rest, options) {
  const bytes = Buffer.concat([take(), rest]);
  const encoding = typeof options === "string" ? options : options?.encoding;
  return encoding ? bytes.toString(encoding) : bytes;
}

wrap(fs, "readSync", (original, [fd, ...args]) => {
  if (!isFiltered(fd)) return original(fd, ...args);
  const { window } = destination(args);
  fillSync();
  return take(window.length).copy(window);
});

wrap(fs, "read", (original, [fd, ...args]) => {
  if (!isFiltered(fd)) return original(fd, ...args);
  const callback = args.pop();
  const { buffer, window } = destination(args);
  fill((error) => callback(error ?? null, error ? 0 : take(window.length).copy(window), buffer));
});

wrap(fs, "readFileSync", (original, [file, options]) => {
  if (!isFiltered(file)) return original(file, options);
  fillSync();
  // The original calls fs.readSync, which must not hand out the same bytes.
  const head = take();
  const rest = original(0);
  ready = head;
  return wholeInput(rest, options);
});

wrap(fs, "readFile", (original, [file, ...args]) => {
  if (!isFiltered(file)) return original(file, ...args);
  const callback = args.pop();
  fill((error) => {
    if (error) return callback(error);
    original(0, (/** @type {Error | null} */ failure, /** @type {Buffer} */ rest) =>
      failure ? callback(failure) : callback(null, wholeInput(rest, args[0])),
    );
  });
});

/** A pipe's stream gets its bytes from Node through push. A file's stream calls fs.read. @param {any} stream */
function filterStream(stream) {
  if (stream instanceof fs.ReadStream || stream.isTTY) return;
  wrap(stream, "push", (push, [chunk, encoding]) => {
    if (!isFiltered(0) || chunk?.length === 0) return push(chunk, encoding);
    accept(chunk);
    const wantsMore = ready.length === 0 || push(take());
    return chunk === null ? push(null) : wantsMore;
  });
}

const stdin = Object.getOwnPropertyDescriptor(process, "stdin");
/** @type {unknown} */
let stream;
Object.defineProperty(process, "stdin", {
  ...stdin,
  get() {
    if (!stream) filterStream((stream = stdin?.get?.call(process)));
    return stream;
  },
});
