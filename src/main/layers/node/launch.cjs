// Lets mends change any call of child_process before the child starts.
"use strict";

const childProcess = require("node:child_process");
const wrap = require("./wrap.cjs");

/**
 * @typedef {object} Call
 * @property {string} file The program or, while `shell` is set, the whole command.
 * @property {string[]} args
 * @property {boolean | string} shell Node's option of that name.
 * @property {string | undefined} cwd
 * @property {import("./plugin.cjs").Env} env A copy, which a step may edit.
 * @property {boolean} verbatim Whether the arguments are already quoted.
 * @property {boolean} [msys] Whether the program is one of Git Bash's, which need their own quoting.
 * @property {string} [command] The command of a call whose shell has become `file`.
 */

// These are loaded when the script first starts a child.
const MENDS = ["shell", "programs", "children"];

/** The steps of each stage. Stages run in this order, whatever the order of the mends. */
const stages = {
  /** @type {((call: Call) => void)[]} */ paths: [],
  /** @type {((call: Call) => void)[]} */ shell: [],
  /** @type {((call: Call) => void)[]} */ program: [],
  /** @type {((call: Call) => void)[]} */ arguments: [],
  /** @type {((call: Call) => void)[]} */ environment: [],
  /** @type {((call: Call) => void)[]} */ finish: [],
};

/** @param {keyof stages} stage @param {(call: Call) => void} step */
function beforeLaunch(stage, step) {
  stages[stage].push(step);
}

/** The changed call, or nothing when Node is to get the script's own. @param {() => Call} read */
function mend(read) {
  try {
    for (const name of MENDS) require(`./${name}.cjs`);
    const call = read();
    call.cwd ??= undefined; // execFile gives null
    const before = JSON.stringify(call);
    for (const step of Object.values(stages).flat()) step(call);
    if (call.msys && !call.verbatim) require("./command_line.cjs").forMsys(call);
    return JSON.stringify(call) === before ? undefined : call;
  } catch {
    return undefined;
  }
}

/** The environment as Node passes it: of "PATH" and "Path", the first in sorted order. @param {any} source */
function copyEnv(source) {
  const keys = [];
  for (const key in source) keys.push(key);
  const byName = new Map(
    keys
      .sort()
      .reverse()
      .map((key) => [key.toUpperCase(), key]),
  );
  const kept = [...byName.values()].filter((key) => source[key] !== undefined);
  return Object.fromEntries(kept.map((key) => [key, `${source[key]}`]));
}

// spawn, exec, execFile, fork and their promise forms all end here, with their options checked.
wrap(childProcess.ChildProcess.prototype, "spawn", (original, [options]) => {
  const quote = options?.windowsVerbatimArguments && options.args?.[1] === "/d" ? '"' : "";
  // Bun keeps the environment under this symbol, and has no envPairs.
  const bunEnv = Object.getOwnPropertySymbols(options ?? {}).find((key) => key.description === "bunEnv");
  const call = mend(() => {
    const { file, args, shell = false, cwd, envPairs, windowsVerbatimArguments } = options;
    const env = bunEnv
      ? copyEnv(options[bunEnv])
      : Object.fromEntries(envPairs.map((/** @type {string} */ pair) => pair.split(/(?<=^.[^=]*)=(.*)/s, 2)));
    if (!shell) return { file, args: args.slice(1), shell, cwd, env, verbatim: windowsVerbatimArguments };
    return { file: quote ? args.at(-1).slice(1, -1) : args.at(-1), args: [], shell, cwd, env, verbatim: false };
  });
  if (!call) return original(options);

  const envPairs = Object.entries(call.env).map(([name, value]) => `${name}=${value}`);
  const changed = { ...options, cwd: call.cwd, ...(bunEnv ? { [bunEnv]: call.env } : { envPairs }) };
  if (call.shell) return original({ ...changed, args: [...options.args.slice(0, -1), quote + call.file + quote] });
  const args = [firstArgument(call, options.file, options.argv0) ?? call.file, ...call.args];
  return original({ ...changed, file: call.file, args, windowsVerbatimArguments: call.verbatim });
});

/** What the child gets as its own name. @param {Call} call @param {string} file @param {string} [argv0] */
function firstArgument(call, file, argv0) {
  if (call.msys && call.verbatim) return `"${call.file}"`;
  return call.file === file ? argv0 : undefined;
}

/** @param {unknown} value */
const isOptions = (value) => value === undefined || (typeof value === "object" && !Array.isArray(value));

/**
 * The synchronous functions share no code that can be replaced, so each is wrapped.
 *
 * @param {string} name
 * @param {import("./wrap.cjs").AnyFunction} run The original that takes a program and its arguments.
 */
function wrapSync(name, run) {
  wrap(childProcess, name, (original, given) => {
    const hasArgs = name !== "execSync" && (Array.isArray(given[1]) || given[1] === undefined || given[1] === null);
    const [file, args, options] = hasArgs ? [given[0], given[1] ?? [], given[2]] : [given[0], [], given[1]];
    // Node reports bad arguments in its own words.
    if (typeof file !== "string" || !isOptions(options)) return original(...given);
    const shell = name === "execSync" && typeof options?.shell !== "string" ? true : (options?.shell ?? false);
    const call = mend(() => ({
      file: shell ? [file, ...args].join(" ") : file,
      args: shell ? [] : args.map(String),
      shell,
      cwd: options?.cwd instanceof URL ? require("node:url").fileURLToPath(options.cwd) : options?.cwd,
      env: copyEnv(options?.env || process.env),
      verbatim: !shell && Boolean(options?.windowsVerbatimArguments),
    }));
    if (!call) return original(...given);

    const argv0 = firstArgument(call, file, options?.argv0);
    const changed = { cwd: call.cwd, env: call.env, shell: call.shell, argv0, windowsVerbatimArguments: call.verbatim };
    try {
      return run(call.file, call.args, { ...options, ...changed });
    } catch (error) {
      // "Command failed: ..." names the command as the script wrote it.
      const started = [argv0 ?? call.file, ...call.args].join(" ");
      if (error instanceof Error) error.message = error.message.replace(started, () => [file, ...args].join(" "));
      throw error;
    }
  });
}

const { execFileSync, spawnSync } = childProcess;
wrapSync("spawnSync", spawnSync);
wrapSync("execFileSync", execFileSync);
wrapSync("execSync", execFileSync);

module.exports = { beforeLaunch };
