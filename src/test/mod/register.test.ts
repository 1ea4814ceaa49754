// Run with `claude plugin test .`. The hooks of each test stand for the machine.
import { expect, mock, test } from "claude-code/testing";

const STATE = "C:/Users/Ann/.claude/win-hooks";
const REGISTRY = "C:/Users/Ann/.claude/plugins/installed_plugins.json";
const SESSION = {
  folder: `${STATE}/session_hooks`,
  redirects: "",
  path: null,
  variables: { WIN_HOOKS_TOOL_CALL: "1" },
  plugins: [{ root: "C:/cache/notes/1.0.0", windows: false, names: ["/notes"] }],
};

/** A Windows machine whose Java writes a record with these fields, or is missing. */
function machine(on, { env = {}, java = {}, hasJava = true } = {}) {
  const state = {
    env: { OS: "Windows_NT", USERPROFILE: "C:/Users/Ann", PATH: "C:/bin", ...env },
    files: {},
    registryTime: 1,
    runs: [],
    reloads: 0,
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
    const files = [{ path: REGISTRY, size: 9, time: state.registryTime }];
    const key = variables.WIN_HOOKS_RECORD_KEY;
    const record = { format: 3, key, expires: 9e15, bash: true, path: null, files, widened: [], session: SESSION };
    state.files["starts/none.json"] = JSON.stringify({ ...record, ...java, reload: undefined });
    const stdout = variables.WIN_HOOKS_ARG_0 === "hook" ? JSON.stringify({ ...record, ...java }) : "the report";
    return { value: { exitCode: 0, stdout, stderr: "" } };
  });
  on("classic.SessionStart", () => ({}));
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
  expect(state.env.WIN_HOOKS_JAVA_RAN).toBe("1");
  await start($);
  expect(state.runs).toHaveLength(1);
  expect(state.env.WIN_HOOKS_JAVA_RAN).toBe(undefined);
  state.registryTime = 5000;
  await start($);
  expect(state.runs).toHaveLength(2);
});

test("a change of the hooks in settings starts Java, and another change does not", async ($, on) => {
  const state = machine(on);
  await start($);
  state.files["shop/.claude/settings.local.json"] = '{"permissions": {"allow": ["Bash(ls)"]}}';
  await start($);
  expect(state.runs).toHaveLength(1);
  state.files["shop/.claude/settings.local.json"] = '{"hooks": {"Stop": []}}';
  await start($);
  expect(state.runs).toHaveLength(2);
});

test("the user's own BASH_ENV is kept, also after a second start", async ($, on) => {
  const state = machine(on, { env: { BASH_ENV: "C:/own.sh" } });
  await start($);
  await start($);
  expect(state.env.BASH_ENV).toBe(`${SESSION.folder}/redirect`);
  expect(state.env.WIN_HOOKS_SESSION_BASH_ENV).toBe("C:/own.sh");
});

test("after a restore, the session gets no BASH_ENV", async ($, on) => {
  const state = machine(on, { java: { session: null } });
  await start($);
  expect(state.env.WIN_HOOKS_SESSION).toMatch(/^mod-/);
  expect(state.env.BASH_ENV).toBe(undefined);
});

test("without Java the start goes on, and is left to the SessionStart hook", async ($, on) => {
  const state = machine(on, { hasJava: false, env: { WIN_HOOKS_SESSION: "of the Claude Code that started this one" } });
  expect(await start($)).toEqual({});
  expect(state.env.WIN_HOOKS_SESSION).toBe(undefined);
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
