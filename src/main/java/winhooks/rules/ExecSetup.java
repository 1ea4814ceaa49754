package winhooks.rules;

import java.util.List;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.text.Resource;

/** Evens out what differs for a hook in exec form once Git Bash stands in front of it. */
final class ExecSetup {
  private ExecSetup() {}

  static List<Repair> of(Hook hook) {
    Command command = hook.script.sole();
    Invocation invocation = command == null ? null : Invocation.of(command);
    if (invocation == null || !hook.machine.isWindows()) {
      return List.of();
    }
    boolean shell = Invocation.isShell(invocation.name());
    for (Target target : hook.reach().targets) {
      shell |=
          target.call().isInCommand()
              && target.use() == Target.Use.EXECUTED
              && target.language() == ScriptFile.Language.SHELL;
    }
    if (shell) {
      return List.of(new Repair.Setup(Resource.fragment("forward-slashes")));
    }
    // Git Bash would rewrite arguments that look like POSIX paths on their way to a native program.
    for (String argument : hook.handler.arguments()) {
      boolean ownPath = argument.startsWith("${CLAUDE_");
      if ((argument.contains("/") && !ownPath) || argument.contains("${user_config.")) {
        return List.of(new Repair.Setup("export MSYS2_ARG_CONV_EXCL='*'"));
      }
    }
    return List.of();
  }
}
