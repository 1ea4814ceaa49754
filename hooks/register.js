// The mod of win-hooks. It starts Java when the record of the last run no longer holds, and does in the session what
// that record says. Java makes every decision, and no variable is held between events. If anything here fails, the
// session goes on, and the SessionStart hook does what it can without the mod.

import { checksum, holdsStill, namedIn, parse, words } from "./record.js";
import { digest, hasCommands, repair } from "./settings.js";
import { adjustSkill } from "./skills.js";

/** @typedef {import("claude-code").EngineInterface} Engine */
/** @typedef {import("./record.js").StartRecord} StartRecord */
/** @typedef {import("./record.js").Session} Session */
/** @typedef {{record?: StartRecord, started?: string}} Start `started` is what the SessionStart hook is told. */
/** @typedef {{users: number, undo: Promise<(() => Promise<unknown>) | void>[]}} Loan */

const COMMANDS = ["status", "fix", "restore", "ignore", "explain", "path", "self-test"];
const LONGEST_START = 30_000;
const LONGEST_COMMAND = 600_000;

/** A reload of the plugins loads this module anew. */
const loadedAt = Date.now();
/** @type {Set<string>} */
const handedOver = new Set();
/** @type {Promise<Start> | undefined} */
let latest;
let latestAsked = "";
let settingsSeen = "";
let starts = 0;
let interactive = false;
let reloaded = false;
/** @type {Loan} */
const forHooks = { users: 0, undo: [] };
/** @type {Loan} */
const forPowerShell = { users: 0, undo: [] };

/** @param {import("claude-code").On} on */
export const register = (on) => {
  on("plugin.register", ($, e, next) => {
    if (e.provenance.endsWith("@inline")) handedOver.add(e.root);
    return next(e);
  });

  on("session.start", async ($, e, next) => {
    interactive = e.isInteractive;
    reloadIfDue($, (await latest)?.record);
    return next(e);
  });

  on("settings.read", async ($, e, next) => {
    const settings = await next(e);
    // Only the merged settings are changed. One file's own stay as they are on the disk.
    if (e.source !== undefined) return settings;
    settingsSeen = digest(settings);
    const record = hasCommands(settings) ? (await current($)).record : undefined;
    return record?.commands.length ? repair(settings, record.commands) : settings;
  });

  on("classic.*", async ($, e, next) => {
    const event = next.event.slice("classic.".length);
    // After /clear or a resume, anything may have changed.
    if (event === "SessionStart" && starts++ > 0) latest = undefined;
    const { record, started } = await (event === "SessionStart" || !latest ? current($) : latest);
    const events = record ? [...record.redirected, ...(record.patchedAt > loadedAt ? record.untilReload : [])] : [];
    const steps = [];
    if (record?.session && events.includes(event)) steps.push(() => redirect($, record));
    if (event === "SessionStart" && started) steps.push(() => tellTheHook($, started));
    if (event === "SessionStart") reloadIfDue($, record);
    // Without bash, PowerShell runs inline commands too, and those are no tool calls.
    if (event === "SessionStart" && record?.session && !record.bash)
      await addToPath($, [`${record.session.folder}/powershell`]);
    return steps.length > 0 ? during(forHooks, steps, () => next(e)) : next(e);
  });

  on("tool.run", { tool: "PowerShell" }, async ($, e, next) => {
    const session = (await (latest ?? current($))).record?.session;
    return session
      ? during(forPowerShell, [() => setUpPowerShell($, session, JSON.stringify(e))], () => next(e))
      : next(e);
  });

  on("skill.prompt", async ($, e, next) => {
    const [answer, { record }] = await Promise.all([next(e), latest ?? current($)]);
    if (!record?.session || typeof answer?.text !== "string") return answer;
    const named = namedIn(record.session, answer.text, await $.session.root());
    const folders = named.map((plugin) => plugin.root);
    return { ...answer, text: adjustSkill(answer.text, folders, record.bash) };
  });

  on("command.run", async ($, e, next) => {
    const name = e.command.replace(/^win-hooks:/, "");
    if (name === e.command || !COMMANDS.includes(name)) return next(e);
    const { record } = await (latest ?? current($));
    // A command's file starts Java through bash, which is not always there. It also has the model answer, and after
    // a restore the hooks of that turn would name wrappers that are gone.
    if (!record || (record.bash && name !== "restore")) return next(e);
    const typed = name === "path" ? e.args.split(/ +(--to)[ =]+/) : words(e.args);
    const text = await runJava($, [name, ...typed], { WIN_HOOKS_CWD: await $.session.cwd() }, LONGEST_COMMAND);
    if (text && name === "restore") {
      latest = undefined;
      reload($);
    }
    return text ? { text } : next(e);
  });
};

/**
 * Sets variables for as long as an event lasts. Events may overlap, so the last one to end takes back what any has set.
 * @template T
 * @param {Loan} loan
 * @param {(() => Promise<(() => Promise<unknown>) | void>)[]} steps each sets some, and returns what takes them back
 * @param {() => Promise<T>} event
 */
async function during(loan, steps, event) {
  loan.users++;
  try {
    for (const step of steps) {
      loan.undo.push(
        Promise.all(loan.undo)
          .then(step)
          .catch(() => undefined),
      );
    }
    await Promise.all(loan.undo);
    return await event();
  } finally {
    if (--loan.users === 0) {
      const undone = loan.undo.splice(0).reverse();
      const done = (async () => {
        for (const undo of undone) await (await undo)?.();
      })().catch(() => undefined);
      // An event that begins now waits for this.
      loan.undo.push(done);
      await done;
    }
  }
}

/** The record for the settings and plugins as they are now. @param {Engine} $ */
function current($) {
  const asked = [settingsSeen, ...handedOver].join("?");
  if (!latest || asked !== latestAsked) {
    latestAsked = asked;
    latest = Promise.resolve(latest).then(() => update($).catch(() => ({})));
  }
  return latest;
}

/** @param {Engine} $ */
async function stateFolder($) {
  const [config, profile, home] = await Promise.all([
    $.env.get("CLAUDE_CONFIG_DIR"),
    $.env.get("USERPROFILE"),
    $.env.get("HOME"),
  ]);
  return `${config || `${profile || home}/.claude`}/win-hooks`;
}

/** Compares the record, and has Java write a new one if need be. @param {Engine} $ @returns {Promise<Start>} */
async function update($) {
  const [system, state, project, path, ...environment] = await Promise.all([
    $.env.get("OS"),
    stateFolder($),
    $.session.root(),
    $.env.get("PATH"),
    $.env.get("CLAUDE_CODE_PLUGIN_CACHE_DIR"),
    $.env.get("CLAUDE_CODE_PLUGIN_DIRS"),
    $.env.get("CLAUDE_CODE_GIT_BASH_PATH"),
    $.env.get("PYTHONUTF8"),
    $.env.get("PYTHONIOENCODING"),
    $.env.get("JAVA_HOME"),
  ]);
  if (system !== "Windows_NT") return {};
  // All projects without a .claude folder share one record. On a network path, the mod cannot tell.
  const hasItsOwn = /^[\\/]{2}/.test(project) || (await stat($, `${project}/.claude`));
  const started = `mod-${hasItsOwn ? checksum(project.toLowerCase()) : ""}`;
  const folders = (path ?? "").split(";").filter((folder) => !folder.includes("session_hooks"));
  const key = checksum(JSON.stringify([$.plugin.root, folders, environment, settingsSeen]));
  const lines = (await $.fs.read(`${state}/starts/${started}`).catch(() => "")).split("\n");
  const last = parse(lines[2]);
  const knowsAll = last !== undefined && [...handedOver].every((root) => last.handedOver.includes(root));
  if (knowsAll && (await holdsStill(lines, key, (file) => stat($, file)))) return { record: last, started };

  const variables = {
    WIN_HOOKS_RECORD: started,
    WIN_HOOKS_KEY: key,
    WIN_HOOKS_CWD: project,
    WIN_HOOKS_HANDED_OVER: [...handedOver].join("?"),
  };
  const begun = Date.now();
  const record = parse(await runJava($, ["hook", "Mod"], variables, LONGEST_START));
  if (record) return { record, started };
  // The wrappers of the last run are still there. The hook says why there was no new one.
  return { record: last, started: Date.now() - begun >= LONGEST_START ? "no-answer" : undefined };
}

/** @param {Engine} $ @param {string} started */
async function tellTheHook($, started) {
  await $.env.set("WIN_HOOKS_STARTED", started);
  return () => $.env.set("WIN_HOOKS_STARTED", undefined);
}

/**
 * Has bash look for a wrapper before it runs a hook. While BASH_ENV is set, Claude Code refuses long Bash commands
 * and does not use its cached login PATH.
 * @param {Engine} $
 * @param {StartRecord} record
 */
async function redirect($, record) {
  // Bash expands the value of BASH_ENV.
  const ours = `${record.session?.folder}/redirect`.replace(/[$`]/g, "\\$&");
  const before = await $.env.get("BASH_ENV");
  if (before === ours) return undefined;
  /** @param {string | undefined} file @param {string} [users] @param {string} [folders] */
  const set = (file, users, folders) =>
    Promise.all([
      $.env.set("WIN_HOOKS_SESSION_BASH_ENV", users),
      $.env.set("WIN_HOOKS_REDIRECTS", folders),
      $.env.set("BASH_ENV", file),
    ]);
  await set(ours, before, record.redirects);
  return () => set(before);
}

/** @param {Engine} $ @param {StartRecord | undefined} record */
function reloadIfDue($, record) {
  if (record?.reload && record.patchedAt > loadedAt) reload($);
}

/** @param {Engine} $ */
function reload($) {
  if (!interactive || reloaded) return;
  reloaded = true;
  $.clock.after(1000, () =>
    $.command.run({ command: "reload-plugins" }).catch(() => $.ui.log("Run /reload-plugins to apply the changes.")),
  );
}

/** Puts stand-ins on PowerShell's PATH, and returns the PATH as it was. @param {Engine} $ @param {string[]} folders */
async function addToPath($, folders) {
  const path = (await $.env.get("PATH")) ?? "";
  const more = folders.map((folder) => folder.replaceAll("/", "\\")).filter((folder) => !path.includes(`${folder};`));
  if (more.length > 0) await $.env.set("PATH", [...more, path].join(";"));
  return path;
}

/**
 * Adds the stand-ins. A call that names a plugin or a skill also gets Git's bash, and the loaders of the layers, which
 * act on that one's files only.
 * @param {Engine} $
 * @param {Session} session
 * @param {string} call
 */
async function setUpPowerShell($, session, call) {
  const named = namedIn(session, `${call} ${await $.session.cwd()}/`, await $.session.root());
  const tools = `${session.folder}/powershell`;
  const path = await addToPath($, named.length > 0 ? [tools, `${tools}/named`] : [tools]);
  if (named.length === 0) return () => $.env.set("PATH", path);
  const before = await toolVariables($);
  /** @param {import("./record.js").Plugin[]} some */
  const list = (some) => some.map((plugin) => `${plugin.root}?`).join("");
  const loaders = {
    WIN_HOOKS_USER_BASH_ENV: before.BASH_ENV,
    BASH_ENV: "${WIN_HOOKS_DIR}/bash/layer",
    PYTHONPATH: [`${session.folder}/python`, before.PYTHONPATH].filter(Boolean).join(";"),
    NODE_OPTIONS: [`--require "${session.folder}/node/layer.cjs"`, before.NODE_OPTIONS].filter(Boolean).join(" "),
  };
  await setToolVariables($, {
    ...session.variables,
    // An overlapping call has set the loaders already.
    ...(before.WIN_HOOKS_OWN ? before : loaders),
    WIN_HOOKS_DIR: session.folder,
    WIN_HOOKS_TOOL_CALL: "1",
    WIN_HOOKS_OWN: (before.WIN_HOOKS_OWN ?? "") + list(named),
    WIN_HOOKS_WINDOWS_WAYS: list(named.filter((plugin) => plugin.windows)),
  });
  return () => Promise.all([$.env.set("PATH", path), setToolVariables($, before)]);
}

/** @param {Engine} $ */
async function toolVariables($) {
  return {
    BASH_ENV: await $.env.get("BASH_ENV"),
    PYTHONPATH: await $.env.get("PYTHONPATH"),
    NODE_OPTIONS: await $.env.get("NODE_OPTIONS"),
    WIN_HOOKS_OWN: await $.env.get("WIN_HOOKS_OWN"),
    WIN_HOOKS_USER_BASH_ENV: await $.env.get("WIN_HOOKS_USER_BASH_ENV"),
  };
}

/** A mod must spell out each name that it sets. @param {Engine} $ @param {Record<string, string | undefined>} values */
function setToolVariables($, values) {
  return Promise.all([
    $.env.set("BASH_ENV", values.BASH_ENV),
    $.env.set("PYTHONPATH", values.PYTHONPATH),
    $.env.set("NODE_OPTIONS", values.NODE_OPTIONS),
    $.env.set("WIN_HOOKS_USER_BASH_ENV", values.WIN_HOOKS_USER_BASH_ENV),
    $.env.set("WIN_HOOKS_DIR", values.WIN_HOOKS_DIR),
    $.env.set("WIN_HOOKS_OWN", values.WIN_HOOKS_OWN),
    $.env.set("WIN_HOOKS_WINDOWS_WAYS", values.WIN_HOOKS_WINDOWS_WAYS),
    $.env.set("WIN_HOOKS_TOOL_CALL", values.WIN_HOOKS_TOOL_CALL),
    $.env.set("WIN_HOOKS_LAYERS", values.WIN_HOOKS_LAYERS),
    $.env.set("WIN_HOOKS_PYTHON", values.WIN_HOOKS_PYTHON),
    $.env.set("WIN_HOOKS_NOT_PYTHON", values.WIN_HOOKS_NOT_PYTHON),
    $.env.set("WIN_HOOKS_GIT", values.WIN_HOOKS_GIT),
    $.env.set("WIN_HOOKS_JQ", values.WIN_HOOKS_JQ),
    $.env.set("WIN_HOOKS_JQ_BINARY", values.WIN_HOOKS_JQ_BINARY),
    $.env.set("WIN_HOOKS_JQ_JAVA", values.WIN_HOOKS_JQ_JAVA),
  ]);
}

/**
 * What the jar prints, or undefined when no Java has run it in time. As in start-java, Java starts beside the jar and
 * gets its arguments in the environment.
 * @param {Engine} $
 * @param {string[]} commandLine
 * @param {Record<string, string>} variables
 * @param {number} limit for all attempts together, in milliseconds
 */
async function runJava($, commandLine, variables, limit) {
  const end = Date.now() + limit;
  /** @type {Record<string, string>} */
  const env = { ...variables, JAVA_TOOL_OPTIONS: "", _JAVA_OPTIONS: "", JDK_JAVA_OPTIONS: "" };
  env.WIN_HOOKS_ARGS = String(commandLine.length);
  commandLine.forEach((word, index) => (env[`WIN_HOOKS_ARG_${index}`] = word));
  const state = await $.fs.read(`${await stateFolder($)}/state.json`).catch(() => "");
  const known = /"java": *(".*")/.exec(state)?.[1];
  // The Java that ran last saves the search, which win-hooks.cmd does.
  const attempts = [
    ...(known
      ? [[JSON.parse(known), "@java-options.txt", "-Xbootclasspath/a:win-hooks.jar", "-jar", "win-hooks.jar"]]
      : []),
    ["cmd", "/d", "/c", ".\\win-hooks.cmd"],
  ];
  for (const argv of attempts) {
    const options = { cwd: `${$.plugin.root}/hooks`, env, timeoutMs: end - Date.now() };
    const done = options.timeoutMs > 0 ? await $.process.run(argv, options).catch(() => undefined) : undefined;
    // A Java that is too old prints to standard error alone, and exits with 1.
    if (done?.stdout || done?.exitCode === 2)
      return done.stdout + done.stderr.replace(/^(NOTE: )?Picked up .*\r?\n/gm, "");
  }
  return undefined;
}

/** @param {Engine} $ @param {string} file */
function stat($, file) {
  return $.fs.stat(file).catch(() => undefined);
}
