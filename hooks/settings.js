// Repairs the hooks of the merged settings in memory. No settings file is written.

import { checksum } from "./record.js";

/**
 * What one hook becomes, or with `matcher` the second entry that it gets.
 * @typedef {object} Command
 * @property {string} hook a checksum of the hook, whose command may hold a secret
 * @property {string} [before] the start of a command that ends in the author's own, for when the wrapper is gone
 * @property {string} [command]
 * @property {string[] | null} args
 * @property {string} [matcher]
 */

/** @typedef {{type?: string, command?: string, args?: string[], if?: string}} Hook */

/** All in the settings that a run depends on. Claude Code rewrites them for many other reasons. @param {any} answer */
export function digest(answer) {
  const { hooks, statusLine, enabledPlugins } = answer.value ?? answer;
  return checksum(JSON.stringify([hooks, statusLine, enabledPlugins]));
}

/** @param {any} answer */
export function hasCommands(answer) {
  const { hooks, statusLine } = answer.value ?? answer;
  return statusLine !== undefined || Object.keys(hooks ?? {}).length > 0;
}

/** The same checksum as in SessionRoutes.java. @param {string} event @param {string} matcher @param {Hook} hook */
function identify(event, matcher, hook) {
  const identity = Array.isArray(hook.args) ? `${hook.command}\0${hook.args.join("\0")}` : hook.command;
  return checksum([event, matcher, hook.if ?? "", identity].join("\0"));
}

/** @param {Hook} hook @param {Command} repair @returns {Hook} */
function repaired(hook, { before, command, args }) {
  const copy = { ...hook, command: before ? `${before}${hook.command?.replaceAll("'", "'\\''")}'; fi` : command };
  if (args) copy.args = args;
  else delete copy.args;
  return copy;
}

/**
 * @template T
 * @param {T} answer
 * @param {Command[]} commands
 * @returns {T}
 */
export function repair(answer, commands) {
  const copy = JSON.parse(JSON.stringify(answer));
  const settings = copy.value ?? copy;
  /** @param {string} event @param {string} matcher @param {Hook} hook @param {object[]} added */
  const mend = (event, matcher, hook, added) => {
    const own = commands.filter((one) => one.hook === identify(event, matcher, hook));
    const [replacement, second] = [own.find((one) => !one.matcher), own.find((one) => one.matcher)];
    if (second) {
      const condition = hook.if === undefined ? {} : { if: hook.if.replace(/^Bash/, "PowerShell") };
      added.push({ matcher: second.matcher, hooks: [{ ...repaired(hook, second), ...condition }] });
    }
    return replacement ? repaired(hook, replacement) : hook;
  };
  if (settings.statusLine) settings.statusLine = mend("statusLine", "", settings.statusLine, []);
  for (const [event, groups] of Object.entries(settings.hooks ?? {})) {
    /** @type {object[]} */
    const added = [];
    for (const group of Array.isArray(groups) ? groups : []) {
      group.hooks &&= group.hooks.map((/** @type {Hook} */ hook) => mend(event, group.matcher ?? "", hook, added));
    }
    if (added.length > 0) groups.push(...added);
  }
  return copy;
}
