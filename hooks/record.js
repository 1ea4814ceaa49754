// The record that Java leaves for a start, and what the mod works out from it. Nothing here touches the session.

/**
 * @typedef {object} StartRecord
 * @property {number} format
 * @property {boolean} bash whether Claude Code finds Git Bash
 * @property {string[]} handedOver the folders of the plugins that Java knows from other sessions' --plugin-dir
 * @property {import("./settings.js").Command[]} commands
 * @property {string[]} redirected the events in which BASH_ENV has to lead a hook to its wrapper
 * @property {string[]} untilReload more of those, for a session that loaded its plugins before `patchedAt`
 * @property {boolean} reload whether such a session needs a reload for the rest
 * @property {number} patchedAt in milliseconds since 1970
 * @property {string} redirects the folders of wrappers that lie outside plugins, each followed by "?"
 * @property {Session | null} session null after a restore
 */

/**
 * @typedef {object} Session
 * @property {string} folder of the session's files
 * @property {Record<string, string>} variables for the layers in a tool call
 * @property {Plugin[]} plugins
 * @property {string[]} ignoredSkills
 */

/** @typedef {{root: string, windows: boolean, names: string[]}} Plugin */

const FORMAT = 4;
const [ABSENT, PRESENT] = [-1, 0];

/** Java's String.hashCode. @param {string} text */
export function checksum(text) {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 31) + text.charCodeAt(index)) | 0;
  return (sum >>> 0).toString(16);
}

/** The record in one line of JSON, or nothing. @param {string | undefined} line @returns {StartRecord | undefined} */
export function parse(line) {
  try {
    const value = JSON.parse(line ?? "");
    return value.format === FORMAT ? value : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether all is as the last run saw it. StartRecord.java describes the lines. Settings are not compared here: their
 * hooks are in the key.
 * @param {string[]} lines
 * @param {string} key
 * @param {(file: string) => Promise<{mtimeMs: number} | undefined>} stat
 */
export async function holdsStill(lines, key, stat) {
  const until = Number(lines.find((line) => line.startsWith("until "))?.slice("until ".length) ?? 0);
  if (lines[0] !== key || until * 1000 <= Date.now()) return false;
  // The mod cannot look at a network path.
  const files = lines.map((line) => /^file (-?\d+) ((?!\/\/).*)/.exec(line)).filter((match) => match !== null);
  const same = files.map(async ([, seen, file]) => {
    const [time, now] = [Number(seen), await stat(file)];
    if (now === undefined || time === ABSENT) return now === undefined && time === ABSENT;
    return time === PRESENT || Math.abs(now.mtimeMs - time) <= 1;
  });
  return (await Promise.all(same)).every(Boolean);
}

/**
 * The plugins and skills that a command or its folder names. A skill outside a plugin is known by its place.
 * @param {Session} session
 * @param {string} text
 * @param {string} project
 * @returns {Plugin[]}
 */
export function namedIn(session, text, project) {
  const slashed = text.replace(/\\+/g, "/");
  /** @param {string} name */
  const isIn = (name) =>
    slashed
      .split(name)
      .slice(1)
      .some((rest) => !/^[\w-]/.test(rest));
  const config = session.folder.replace(/(\/[^/]+){2}$/, "");
  const place = new RegExp(`(?:\\.claude|${config.replace(/.*\//, "").replace(/\W/g, ".")})/skills/(\\w[\\w.-]*)`, "g");
  const skills = [...slashed.matchAll(place)]
    .filter(([, name]) => !session.ignoredSkills.includes(name))
    .flatMap(([, name]) => [`${config}/skills/${name}`, `${project.replaceAll("\\", "/")}/.claude/skills/${name}`]);
  return [
    ...session.plugins.filter((plugin) => plugin.names.some(isIn)),
    ...skills.map((root) => ({ root, windows: false, names: [] })),
  ];
}

/** What was typed after a slash command, split at spaces outside quotes. @param {string} typed */
export function words(typed) {
  return (typed.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
