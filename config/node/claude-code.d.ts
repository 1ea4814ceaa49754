// The part of Claude Code's interface for mods that hooks/register.js uses.
declare module "claude-code" {
  export interface EngineInterface {
    plugin: { root: string };
    env: {
      get(name: string): Promise<string | undefined>;
      set(name: string, value: string | undefined): Promise<unknown>;
    };
    fs: {
      read(path: string): Promise<string>;
      stat(path: string): Promise<{ size: number; mtimeMs: number }>;
    };
    process: {
      run(
        argv: readonly string[],
        options: { cwd: string; env: Record<string, string>; timeoutMs: number },
      ): Promise<{ exitCode: number; stdout: string; stderr: string }>;
    };
    session: { root(): Promise<string>; cwd(): Promise<string> };
    clock: { after(milliseconds: number, work: () => unknown): unknown };
    command: { run(input: { command: string }): Promise<unknown> };
    ui: { log(text: string): unknown };
  }

  interface Events {
    "session.start": [{ isInteractive: boolean }, unknown];
    "classic.*": [object, unknown];
    "plugin.register": [{ root: string; provenance: string }, unknown];
    "skill.prompt": [{ text: string }, { text?: string } | undefined];
    "settings.read": [{ source?: string }, object];
    "tool.run": [{ tool: string }, unknown];
    "command.run": [{ command: string; args: string }, { text?: string }];
  }

  type Hook<Name extends keyof Events> = (
    $: EngineInterface,
    e: Events[Name][0],
    next: ((e: Events[Name][0]) => Promise<Events[Name][1]>) & { event: string },
  ) => Promise<Events[Name][1]>;

  export interface On {
    <Name extends keyof Events>(name: Name, hook: Hook<Name>): unknown;
    <Name extends keyof Events>(name: Name, only: Partial<Events[Name][0]>, hook: Hook<Name>): unknown;
  }
}
