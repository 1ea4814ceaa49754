// The mod of win-hooks. It starts Java when the record of the last start no longer holds, and sets the
// variables that the record names. Java makes every decision. If anything here fails, the session goes on,
// and the SessionStart hook does what it can without the mod.
import { adjust, checksum, holdsStill, isRecord, needsAnEarlyStart, namedPlugins, words } from "./record.js";

/** @typedef {import("claude-code").EngineInterface} Engine */
/** @typedef {import("./record.js").StartRecord} StartRecord */
/** @typedef {import("./record.js").Session} Session */
/** @typedef {Awaited<ReturnType<typeof look>>} Look */

const JAVA_OPTIONS = ["-Xlog:disable", "-XX:-UsePerfData", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];
const JAVA_MAIN = ["-XX:CompileThresholdScaling=10", "-Xbootclasspath/a:win-hooks.jar", "-cp", "win-hooks.jar"];
const COMMANDS = ["status", "fix", "restore", "ignore", "explain", "path"];
const LONGEST_RUN = 120_000;

/** @type {StartRecord | undefined} */
let record;
/** @type {Promise<Look | undefined> | undefined} */
let firstUpdate;
let starts = 0;
let interactive = false;
let reloaded = false;
let powerShellCalls = 0;
/** @type {(() => Promise<unknown>)[]} */
const afterPowerShell = [];

/** @param {import("claude-code").On} on */
export const register = (on) => {
  on("session.start", ($, e, next) => {
    interactive = e.isInteractive;
    reloadIfDue($);
    return next(e);
  });

  on("classic.SessionStart", async ($, e, next) => {
    await start($, starts++ === 0 ? (firstUpdate ??= update($)) : update($));
    return next(e);
  });

  on("settings.read", async ($, e, next) => {
    const settings = await next(e);
    // Only the merged settings are changed. One file's own stay as they are on the disk.
    if (e.source !== undefined || !needsAnEarlyStart(settings)) return settings;
    // Claude Code reads its settings before the start, so the start's work is done now.
    await start($, (firstUpdate ??= update($)));
    return record?.session?.redirects ? adjust(settings, record.widened) : settings;
  });

  on("tool.run", { tool: "PowerShell" }, async ($, e, next) => {
    const session = (await knownRecord($))?.session;
    if (!session) return next(e);
    // Calls may overlap. The last one to end takes back what any of them has set.
    powerShellCalls++;
    try {
      await setUpPowerShell($, session, JSON.stringify(e)).catch(() => undefined);
      return await next(e);
    } finally {
      if (--powerShellCalls === 0) for (const undo of afterPowerShell.splice(0).reverse()) await undo();
    }
  });

  // A slash command's file starts Java through bash, which is not always there.
  on("command.run", async ($, e, next) => {
    const name = e.command.replace(/^win-hooks:/, "");
    if (name === e.command || !COMMANDS.includes(name) || (await knownRecord($))?.bash !== false) return next(e);
    const typed = name === "path" ? e.args.split(/ +(--to)[ =]+/) : words(e.args);
    const done = await runJava($, [name, ...typed], { WIN_HOOKS_CWD: await $.session.cwd() });
    return done === undefined ? next(e) : { text: done };
  });
};

/** @param {Engine} $ */
async function stateFolder($) {
  const [config, profile, home] = await Promise.all([
    $.env.get("CLAUDE_CONFIG_DIR"),
    $.env.get("USERPROFILE"),
    $.env.get("HOME"),
  ]);
  return `${config || `${profile || home}/.claude`}/win-hooks`;
}

/** What this start is to be compared with, the last record, and whether that still holds. @param {Engine} $ */
async function look($) {
  const [state, project, path, ...environment] = await Promise.all([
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
  // All projects without a .claude folder share one record. Each wait for Claude Code is slow, so both are read.
  const ownName = checksum(project.toLowerCase());
  const [settings, hasFolder, own, shared] = await Promise.all([
    settingsThatCount($, state, project),
    stat($, `${project}/.claude`),
    readJson($, `${state}/starts/${ownName}.json`),
    readJson($, `${state}/starts/none.json`),
  ]);
  const sessionKey = `mod-${checksum(JSON.stringify([$.plugin.root, environment]))}`;
  const key = `${sessionKey}-${checksum(settings)}`;
  const [name, stored] = hasFolder ? [ownName, own] : ["none", shared];
  const last = isRecord(stored) ? stored : undefined;
  const isQuiet = last !== undefined && (await holdsStill(last, key, path ?? "", (file) => stat($, file)));
  return { project, sessionKey, key, name, last, isQuiet };
}

/** A reload of the plugins starts this module anew, in a session that is set up already. @param {Engine} $ */
async function knownRecord($) {
  if (!record && (await $.env.get("WIN_HOOKS_SESSION"))) record = (await look($)).last;
  return record;
}

/** Brings the record up to date, with Java if need be. Off Windows, returns nothing. @param {Engine} $ */
async function update($) {
  if ((await $.env.get("OS")) !== "Windows_NT") return undefined;
  const seen = await look($);
  record = seen.last;
  if (!seen.isQuiet) {
    const reply = await runJava($, ["hook", "Mod"], {
      WIN_HOOKS_KEY: seen.sessionKey,
      WIN_HOOKS_RECORD: seen.name,
      WIN_HOOKS_RECORD_KEY: seen.key,
      WIN_HOOKS_CWD: seen.project,
    });
    record = JSON.parse(reply ?? "");
  }
  return seen;
}

/**
 * Sets the session's variables. It is safe to repeat, and must be: after an early start, Claude Code applies the
 * `env` of its settings, which may hold a BASH_ENV of the user's own.
 * @param {Engine} $
 * @param {Promise<Look | undefined>} updated
 */
async function start($, updated) {
  try {
    const seen = await updated;
    if (!seen) return;
    if (!isRecord(record)) throw new Error("Java has written no record");
    await Promise.all([
      $.env.set("WIN_HOOKS_SESSION", seen.sessionKey),
      $.env.set("WIN_HOOKS_JAVA_RAN", (seen.isQuiet ? record.path !== null : !record.rest) ? "1" : undefined),
      record.session && setSession($, record.session),
      // Without bash, PowerShell runs inline commands too, and those are no tool calls.
      record.session && !record.bash && addStandIns($, record.session),
    ]);
    reloadIfDue($);
  } catch {
    await forget($);
  }
}

/** Claude Code rewrites its settings for many reasons that do not concern us. @param {Engine} $ @param {string} state @param {string} project */
async function settingsThatCount($, state, project) {
  const own = `${project}/.claude`;
  const files = [`${state}/../settings.json`, `${own}/settings.json`, `${own}/settings.local.json`];
  const all = await Promise.all(files.map((file) => readJson($, file)));
  return JSON.stringify(all.map((one) => [one?.hooks, one?.statusLine, one?.enabledPlugins]));
}

/** @param {Engine} $ @param {Session} session */
async function setSession($, session) {
  // Bash expands the value of BASH_ENV.
  const redirect = `${session.folder}/redirect`.replace(/[$`]/g, "\\$&");
  const before = await $.env.get("BASH_ENV");
  await Promise.all([
    before !== redirect && $.env.set("WIN_HOOKS_SESSION_BASH_ENV", before),
    $.env.set("WIN_HOOKS_REDIRECTS", session.redirects || undefined),
    $.env.set("BASH_ENV", redirect),
  ]);
}

/** Puts python3 and jq on PowerShell's PATH, and returns the PATH as it was. @param {Engine} $ @param {Session} session */
async function addStandIns($, session) {
  const path = (await $.env.get("PATH")) ?? "";
  if (session.path && !path.includes(session.path)) await $.env.set("PATH", `${session.path};${path}`);
  return path;
}

/** Leaves the start to the SessionStart hook. @param {Engine} $ */
async function forget($) {
  record = undefined;
  await $.env.set("WIN_HOOKS_SESSION", undefined);
  await $.env.set("WIN_HOOKS_JAVA_RAN", undefined);
}

/** After a reload the record holds, so nothing asks for another. @param {Engine} $ */
function reloadIfDue($) {
  if (!record?.reload || !interactive || reloaded) return;
  reloaded = true;
  $.clock.after(1000, () =>
    $.command.run({ command: "reload-plugins" }).catch(() => $.ui.log("Run /reload-plugins to apply the repairs.")),
  );
}

/** @param {Engine} $ @param {Session} session @param {string} call */
async function setUpPowerShell($, session, call) {
  const path = await addStandIns($, session);
  afterPowerShell.push(() => $.env.set("PATH", path));
  const plugins = namedPlugins(session, `${call} ${await $.session.cwd()}/`);
  if (plugins.length > 0) afterPowerShell.push(await setLoaders($, session, plugins));
}

/**
 * Sets the loaders of the layers, which act on the named plugins' files only. Returns what takes them back.
 * @param {Engine} $
 * @param {Session} session
 * @param {import("./record.js").Plugin[]} plugins
 */
async function setLoaders($, session, plugins) {
  const [pythonPath, nodeOptions] = [await $.env.get("PYTHONPATH"), await $.env.get("NODE_OPTIONS")];
  /** @param {import("./record.js").Plugin[]} some */
  const list = (some) => some.map((plugin) => `${plugin.root}?`).join("");
  await setToolVariables($, {
    ...session.variables,
    WIN_HOOKS_DIR: session.folder,
    WIN_HOOKS_OWN: list(plugins),
    WIN_HOOKS_WINDOWS_WAYS: list(plugins.filter((plugin) => plugin.windows)),
    PYTHONPATH: [`${session.folder}/python`, pythonPath].filter(Boolean).join(";"),
    NODE_OPTIONS: [`--require "${session.folder}/node/layer.cjs"`, nodeOptions].filter(Boolean).join(" "),
  });
  return () => setToolVariables($, { PYTHONPATH: pythonPath, NODE_OPTIONS: nodeOptions });
}

/** A mod must spell out each name that it sets. @param {Engine} $ @param {Record<string, string | undefined>} values */
function setToolVariables($, values) {
  return Promise.all([
    $.env.set("PYTHONPATH", values.PYTHONPATH),
    $.env.set("NODE_OPTIONS", values.NODE_OPTIONS),
    $.env.set("WIN_HOOKS_DIR", values.WIN_HOOKS_DIR),
    $.env.set("WIN_HOOKS_OWN", values.WIN_HOOKS_OWN),
    $.env.set("WIN_HOOKS_WINDOWS_WAYS", values.WIN_HOOKS_WINDOWS_WAYS),
    $.env.set("WIN_HOOKS_TOOL_CALL", values.WIN_HOOKS_TOOL_CALL),
    $.env.set("WIN_HOOKS_LAYERS", values.WIN_HOOKS_LAYERS),
    $.env.set("WIN_HOOKS_SCRIPT_TOOLS", values.WIN_HOOKS_SCRIPT_TOOLS),
    $.env.set("WIN_HOOKS_PYTHON", values.WIN_HOOKS_PYTHON),
    $.env.set("WIN_HOOKS_NOT_PYTHON", values.WIN_HOOKS_NOT_PYTHON),
    $.env.set("WIN_HOOKS_GIT", values.WIN_HOOKS_GIT),
    $.env.set("WIN_HOOKS_JQ", values.WIN_HOOKS_JQ),
    $.env.set("WIN_HOOKS_JQ_BINARY", values.WIN_HOOKS_JQ_BINARY),
    $.env.set("WIN_HOOKS_JQ_JAVA", values.WIN_HOOKS_JQ_JAVA),
  ]);
}

/**
 * What the jar prints, or undefined when no Java can run it. As in start-java, Java starts beside the jar and
 * gets its arguments in the environment.
 * @param {Engine} $
 * @param {string[]} commandLine
 * @param {Record<string, string>} variables
 */
async function runJava($, commandLine, variables) {
  /** @type {Record<string, string>} */
  const env = { ...variables, JAVA_TOOL_OPTIONS: "", _JAVA_OPTIONS: "", JDK_JAVA_OPTIONS: "" };
  env.WIN_HOOKS_ARGS = String(commandLine.length);
  commandLine.forEach((word, index) => (env[`WIN_HOOKS_ARG_${index}`] = word));
  const options = { cwd: `${$.plugin.root}/hooks`, env, timeoutMs: LONGEST_RUN };
  const home = await $.env.get("JAVA_HOME");
  const known = [(await readJson($, `${await stateFolder($)}/state.json`))?.java, home && `${home}/bin/java.exe`];
  const files = [`${$.plugin.root}/runtime/bin/java.exe`, ...known];
  const present = await Promise.all(files.map(async (file) => file && (await stat($, file)) && file));
  const starts = [...new Set(present.filter(Boolean)), "java"].map((java) => [
    java,
    ...JAVA_OPTIONS,
    ...JAVA_MAIN,
    "winhooks.cli.Main",
  ]);
  // This searches the usual folders too.
  starts.push(["cmd", "/d", "/c", ".\\win-hooks.cmd"]);
  for (const argv of starts) {
    const done = await $.process.run(argv, options).catch(() => undefined);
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

/** @param {Engine} $ @param {string} file @returns {Promise<any>} */
async function readJson($, file) {
  try {
    return JSON.parse((await $.fs.read(file)).replace(/^\uFEFF/, ""));
  } catch {
    return undefined;
  }
}
