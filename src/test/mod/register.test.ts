// Run with `claude plugin test .`. The hooks of each test stand for the machine.
import { expect, mock, test } from "claude-code/testing";
import { checksum } from "../../../hooks/record.js";
import { repair } from "../../../hooks/settings.js";
import { adjustSkill } from "../../../hooks/skills.js";

const STATE = "C:/Users/Ann/.claude/win-hooks";
const REGISTRY = "C:/Users/Ann/.claude/plugins/installed_plugins.json";
const SESSION = {
  folder: `${STATE}/session_hooks`,
  variables: { WIN_HOOKS_LAYERS: "bash?python?node?" },
  plugins: [{ root: "C:/cache/notes/1.0.0", windows: false, names: ["/notes"] }],
  ignoredSkills: [],
};
const RECORD = {
  format: 4,
  bash: true,
  handedOver: [],
  commands: [],
  redirected: [],
  untilReload: [],
  reload: false,
  patchedAt: 9e15,
  redirects: "",
  session: SESSION,
};

/** A Windows machine whose Java writes a record with these fields, or is missing. */
function machine(on, { env = {}, java = {}, hasJava = true } = {}) {
  const state = {
    env: { OS: "Windows_NT", USERPROFILE: "C:/Users/Ann", PATH: "C:/bin", ...env },
    files: {},
    registryTime: 1,
    runs: [],
    reloads: 0,
    // The variables as the hooks of the latest event saw them.
    seen: {},
  };
  const named = (path, name) => path.replaceAll("\\", "/").endsWith(name);
  on("env.get", (_, e) => ({ value: state.env[e.name] }));
  on("env.set", (_, e) => {
    if (e.value === undefined) delete state.env[e.name];
    else state.env[e.name] = e.value;
    return { value: {} };
  });
  on("session.root", () => ({ value: "C:/shop" }));
  on("session.cwd", () => ({ value: "C:/shop" }));
  on("fs.read", (_, e) => {
    const name = Object.keys(state.files).find((file) => named(e.path, file));
    return name ? { value: state.files[name] } : { deny: "no such file" };
  });
  on("fs.stat", (_, e) =>
    named(e.path, REGISTRY) ? { value: { kind: "file", size: 9, mtimeMs: state.registryTime } } : { deny: "none" },
  );
  on("process.run", (_, e) => {
    if (!hasJava) return { deny: "no such program" };
    const variables = e.init.env;
    state.runs.push(variables);
    const record = JSON.stringify({ ...RECORD, ...java });
    const lines = [
      variables.WIN_HOOKS_KEY,
      "{}",
      record,
      `file ${state.registryTime} ${REGISTRY}`,
      "until 9000000000",
      "",
    ];
    state.files[`starts/${variables.WIN_HOOKS_RECORD}`] = lines.join("\n");
    const stdout = variables.WIN_HOOKS_ARG_0 === "hook" ? record : "the report";
    return { value: { exitCode: 0, stdout, stderr: "" } };
  });
  const look = () => {
    state.seen = { ...state.env };
    return {};
  };
  on("classic.SessionStart", look);
  on("classic.Stop", look);
  on("session.start", (_, e) => ({ cwd: e.cwd }));
  on("command.run", (_, e) => {
    if (e.command === "reload-plugins") state.reloads++;
    return { text: "from the command's file" };
  });
  return state;
}

const start = ($) => $.classic.SessionStart({ source: "startup" });

test("off Windows it does nothing", async ($, on) => {
  const state = machine(on, { env: { OS: undefined } });
  await start($);
  expect(state.runs).toHaveLength(0);
  expect(state.env.BASH_ENV).toBe(undefined);
});

test("Java runs at the first start and after an install, and at no other", async ($, on) => {
  const state = machine(on);
  await start($);
  expect(state.runs).toHaveLength(1);
  expect(state.seen.WIN_HOOKS_STARTED).toMatch(/^mod-/);
  await start($);
  expect(state.runs).toHaveLength(1);
  state.registryTime = 5000;
  await start($);
  expect(state.runs).toHaveLength(2);
});

test("in a settled profile BASH_ENV is never set, and no variable stays", async ($, on) => {
  const state = machine(on);
  const before = { ...state.env };
  await start($);
  expect(state.seen.BASH_ENV).toBe(undefined);
  expect(state.env).toEqual(before);
});

test("BASH_ENV is ours only during the events that need it", async ($, on) => {
  const state = machine(on, { env: { BASH_ENV: "~/own.sh" }, java: { redirected: ["Stop"] } });
  await start($);
  expect(state.seen.BASH_ENV).toBe("~/own.sh");
  await $.classic.Stop({ stop_hook_active: false });
  expect(state.seen).toMatchObject({ BASH_ENV: `${SESSION.folder}/redirect`, WIN_HOOKS_SESSION_BASH_ENV: "~/own.sh" });
  expect(state.env.BASH_ENV).toBe("~/own.sh");
});

test("after a restore, the session gets no BASH_ENV", async ($, on) => {
  const state = machine(on, { java: { session: null, redirected: ["SessionStart"] } });
  await start($);
  expect(state.seen.BASH_ENV).toBe(undefined);
});

test("without Java the start goes on, and is left to the SessionStart hook", async ($, on) => {
  const state = machine(on, { hasJava: false });
  expect(await start($)).toEqual({});
  expect(state.seen.WIN_HOOKS_STARTED).toBe(undefined);
});

test("a hook for Bash keeps its matcher, and PowerShell gets a second entry with its condition", () => {
  const hook = { type: "command", command: "echo a", if: "Bash(git *)" };
  const id = checksum(["PreToolUse", "Bash", hook.if, hook.command].join("\0"));
  const commands = [
    { hook: id, before: "if wrapper; else eval '", args: null },
    { hook: id, command: "adapter", args: null, matcher: "PowerShell" },
  ];
  expect(repair({ hooks: { PreToolUse: [{ matcher: "Bash", hooks: [hook] }] } }, commands).hooks.PreToolUse).toEqual([
    { matcher: "Bash", hooks: [{ ...hook, command: "if wrapper; else eval 'echo a'; fi" }] },
    { matcher: "PowerShell", hooks: [{ ...hook, command: "adapter", if: "PowerShell(git *)" }] },
  ]);
});

test("a skill's bare folder is quoted, and a shell script is sent to the Bash tool", () => {
  const text = adjustSkill("Don't run `C:/Ann Lee/p/a.sh x` or `node 'C:/Ann Lee/p/b.js'`.", ["C:/Ann Lee/p"], true);
  expect(text).toContain("`\"C:/Ann Lee/p/a.sh\" x` or `node 'C:/Ann Lee/p/b.js'`");
  expect(text).toContain("with the Bash tool");
});

for (const [isInteractive, reloads] of [
  [true, 1],
  [false, 0],
]) {
  test(`a session that is ${isInteractive ? "" : "not "}interactive reloads ${reloads} times`, async ($, on) => {
    const clock = mock.clock(on);
    const state = machine(on, { java: { reload: true } });
    await start($);
    await $.session.start({ cwd: "C:/shop", surface: null, isInteractive });
    state.registryTime = 5000;
    await start($);
    await clock.advance(10_000);
    expect(state.reloads).toBe(reloads);
  });
}

test("a slash command is answered by the mod only where there is no bash", async ($, on) => {
  const java = { bash: true };
  const state = machine(on, { java });
  await start($);
  const command = { command: "win-hooks:status", args: '--plugin "my notes"' };
  expect((await $.command.run(command)).text).toBe("from the command's file");
  java.bash = false;
  state.registryTime = 5000;
  await start($);
  expect((await $.command.run(command)).text).toBe("the report");
  expect(state.runs.at(-1)).toMatchObject({ WIN_HOOKS_ARGS: "3", WIN_HOOKS_ARG_2: "my notes" });
});
