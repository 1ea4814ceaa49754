// The record that Java leaves for the mod, and what the mod works out from it. Nothing here touches the session.

/**
 * @typedef {object} StartRecord
 * @property {number} format
 * @property {string} key stands for the environment and the settings that Java saw
 * @property {number} expires in milliseconds since 1970
 * @property {boolean} bash whether Claude Code finds Git Bash
 * @property {string | null} path a checksum of the PATH, where no bash can check what is on it
 * @property {{path: string, size: number | null, time: number | null}[]} files as Java saw them
 * @property {Widened[]} widened
 * @property {Session | null} session null after a restore
 * @property {boolean} [reload] whether this run repaired something that only a reload applies
 * @property {boolean} [rest] whether this run left work to the background handler
 */

/**
 * @typedef {object} Session
 * @property {string} folder of the session's files
 * @property {string} redirects the folders of wrappers for settings, each followed by "?"
 * @property {string | null} path the folder of PowerShell's stand-ins
 * @property {Record<string, string>} variables for the layers in a tool call
 * @property {Plugin[]} plugins
 */

/** @typedef {{root: string, windows: boolean, names: string[]}} Plugin */

/** A hook in settings that is to get PowerShell's calls too. Its command is a checksum. */
/** @typedef {{event: string, matcher: string, command: string}} Widened */

const FORMAT = 3;

/** Java's String.hashCode. @param {string} text */
export function checksum(text) {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 31) + text.charCodeAt(index)) | 0;
  return (sum >>> 0).toString(16);
}

/** @param {any} value @returns {value is StartRecord} */
export function isRecord(value) {
  return value?.format === FORMAT && Array.isArray(value.files) && Array.isArray(value.widened);
}

/**
 * @param {StartRecord} record
 * @param {string} key
 * @param {string} path
 * @param {(file: string) => Promise<{size: number, mtimeMs: number} | undefined>} stat
 */
export async function holdsStill(record, key, path, stat) {
  if (record.key !== key || record.expires < Date.now()) return false;
  const ownPath = record.session?.path ? path.replace(`${record.session.path};`, "") : path;
  if (record.path !== null && record.path !== checksum(ownPath)) return false;
  const same = record.files.map(async (file) => {
    const now = await stat(file.path);
    if (now === undefined || file.time === null) return now === undefined && file.time === null;
    return Math.abs(now.mtimeMs - file.time) <= 1 && (file.size === null || now.size === file.size);
  });
  return (await Promise.all(same)).every(Boolean);
}

/** The plugins that a command or its folder names. @param {Session} session @param {string} text */
export function namedPlugins(session, text) {
  const slashed = text.replace(/\\+/g, "/");
  /** @param {string} name */
  const isIn = (name) =>
    slashed
      .split(name)
      .slice(1)
      .some((rest) => !/^[\w-]/.test(rest));
  return session.plugins.filter((plugin) => plugin.names.some(isIn));
}

/** A matcher is read once, and the status line first runs before the start. @param {any} answer */
export function needsAnEarlyStart(answer) {
  const { hooks, statusLine } = answer.value ?? answer;
  return statusLine !== undefined || JSON.stringify(hooks ?? {}).includes("Bash");
}

/**
 * The settings with "|PowerShell" added to each matcher whose hooks are all among the widened, and a
 * space to the status line's command.
 * @template T
 * @param {T} answer
 * @param {Widened[]} widened
 * @returns {T}
 */
export function adjust(answer, widened) {
  const copy = JSON.parse(JSON.stringify(answer));
  const { hooks, statusLine } = copy.value ?? copy;
  // It may have run before BASH_ENV was set. A changed command runs again.
  if (typeof statusLine?.command === "string") statusLine.command += " ";
  for (const [event, groups] of Object.entries(hooks ?? {})) {
    for (const group of groups) {
      /** @param {{command?: string}} hook */
      const isListed = (hook) =>
        widened.some(
          (one) => one.event === event && one.matcher === group.matcher && one.command === checksum(hook.command ?? ""),
        );
      if (group.hooks?.length > 0 && group.hooks.every(isListed)) group.matcher += "|PowerShell";
    }
  }
  return copy;
}

/** What was typed after a slash command, split at spaces outside quotes. @param {string} typed */
export function words(typed) {
  return (typed.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
