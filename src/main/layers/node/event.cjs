// Respells the paths in a hook event. It works on the JSON's bytes, so that nothing else changes.
"use strict";

const { fromGitBash } = require("./native.cjs");

const TOOL_SECTIONS = /^tool_(input|response)$/;
// event-fields.txt explains these two lists.
const FILE_FIELDS = (process.env.WIN_HOOKS_FILE_FIELDS ?? "").split("|");
const PATH_FIELDS = (process.env.WIN_HOOKS_PATH_FIELDS ?? "").split("|");

const [QUOTE, BACKSLASH, OPEN, CLOSE] = Buffer.from('"\\{}');
const NOTHING = Buffer.alloc(0);

/** Whether a string under these keys is a Windows path. @param {string[]} keys @param {string} raw JSON text. */
function isPath(keys, raw) {
  const field = keys.at(-1) ?? "";
  if (keys.length > 1 && !keys.some((key) => TOOL_SECTIONS.test(key))) return false;
  // A device, such as \\.\pipe\a, is only valid with backslashes.
  if (/^\\{4}[?.]/.test(raw)) return false;
  if (FILE_FIELDS.includes(field)) return !raw.startsWith("/");
  return PATH_FIELDS.includes(field) && /^([a-z]:[\\/]|\\{4}\w)/i.test(raw);
}

/** The index of the quote that ends a string. @param {string} json @param {number} start */
function endOfString(json, start) {
  for (let end = json.indexOf('"', start); end >= 0; end = json.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (json[end - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}

/** One JSON object, respelled if it is an event. @param {Buffer} bytes @param {boolean} posix Whether /c/a is a path too. */
function respellEvent(bytes, posix) {
  /** @param {string} text */
  const withDrive = (text) =>
    // \\?\C:\a is C:\a.
    /^\\{4}\?\\{2}[a-z]:/i.test(text)
      ? text.slice(7)
      : posix
        ? text
            .replace(/^\/([a-z])(\/|$)/, (_, drive) => `${drive.toUpperCase()}:/`)
            .replace(/^\/tmp(?=\/|$)/, () => Buffer.from(fromGitBash("/tmp")).toString("latin1"))
        : text;
  const json = bytes.toString("latin1");
  const marks = /["{}]/g;
  const colon = /\s*:/y;
  /** The current key of each open object. @type {string[]} */
  const keys = [];
  let isEvent = false;
  let result = "";
  let done = 0;
  for (let mark; (mark = marks.exec(json));) {
    if (mark[0] === "{") keys.push("");
    else if (mark[0] === "}") keys.pop();
    else {
      const start = marks.lastIndex;
      const end = endOfString(json, start);
      const raw = json.slice(start, end);
      marks.lastIndex = colon.lastIndex = end + 1;
      if (colon.test(json)) {
        keys[keys.length - 1] = raw;
        isEvent ||= keys.length === 1 && raw === "hook_event_name";
      } else if (isPath(keys, withDrive(raw))) {
        const slashed = withDrive(raw).replace(/\\(u005[cC]|.)/g, (escape, what) =>
          /^(\\|u005c)$/i.test(what) ? "/" : escape,
        );
        result += json.slice(done, start) + slashed;
        done = end;
      }
    }
  }
  return isEvent ? Buffer.from(result + json.slice(done), "latin1") : bytes;
}

/** Holds input back until its first JSON object is complete, and no longer: the writer may await an answer. */
class EventFilter {
  /** @type {Buffer[]} */
  #held = [];
  #depth = 0;
  #inString = false;
  #escaped = false;
  #posix;
  /** Whether all further input passes as it is. */
  finished = false;

  /** @param {boolean} posix */
  constructor(posix) {
    this.#posix = posix;
  }

  /** Takes the next bytes, or null at the end, and returns those that are ready. @param {Buffer | null} chunk */
  push(chunk) {
    if (this.finished) return chunk ?? NOTHING;
    const end = chunk ? this.#endOfObject(chunk) : 0;
    if (chunk && end < 0) {
      this.#held.push(chunk);
      return NOTHING;
    }
    this.finished = true;
    const last = chunk ?? NOTHING;
    const first = Buffer.concat([...this.#held.splice(0), last.subarray(0, end)]);
    return Buffer.concat([end > 0 ? respellEvent(first, this.#posix) : first, last.subarray(end)]);
  }

  /** The index after the object, 0 when the input is no object, or -1 when more must come. @param {Buffer} chunk */
  #endOfObject(chunk) {
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      if (this.#escaped) this.#escaped = false;
      else if (this.#inString) {
        this.#escaped = byte === BACKSLASH;
        this.#inString = byte !== QUOTE;
      } else if (byte === OPEN) this.#depth++;
      else if (this.#depth === 0) return 0;
      else if (byte === QUOTE) this.#inString = true;
      else if (byte === CLOSE && --this.#depth === 0) return i + 1;
    }
    return -1;
  }
}

module.exports = { EventFilter };
