package winhooks.rules;

import java.util.List;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Layer;
import winhooks.shell.Word;
import winhooks.text.Edit;

final class ShellScript extends Rule {
  ShellScript() {
    super(
        "shell-script",
        "The script opens in an editor or a window, or fails under PowerShell or WSL's bash.",
        "A .sh file needs Git Bash, and Claude Code does not always find it.",
        "The hook goes through a wrapper that bash, PowerShell and cmd.exe can all start.");
  }

  /** Looks at the command alone, so that this rule's own edit does not start another walk. */
  static boolean isRunBy(Hook hook) {
    for (Layer layer : hook.layers) {
      for (Command command : layer.script().commands()) {
        if (startsScript(command)) {
          return true;
        }
      }
    }
    return hook.leadingScript() != null;
  }

  private static boolean startsScript(Command command) {
    for (Invocation invocation : Invocation.chain(command)) {
      Word script = invocation.script();
      if ((script != null ? script : invocation.program()).trailingText().endsWith(".sh")) {
        return true;
      }
    }
    return false;
  }

  @Override
  List<Finding> inspect(Hook hook) {
    if (!isRunBy(hook)) {
      return List.of();
    }
    Word leading = hook.leadingScript();
    // Claude Code puts bash in front of the command, but not of the same command in a wrapper.
    Repair repair =
        leading == null || hasOtherInterpreter(hook)
            ? new Repair.Wrap()
            : new Repair.Rewrite(new Edit(leading.start(), leading.start(), "bash "));
    return List.of(repairable("it runs a shell script").by(repair).precautionIf(true));
  }

  private static boolean hasOtherInterpreter(Hook hook) {
    for (Target target : hook.reach().targets) {
      if (hook.getsBash(target)) {
        return target.language() != ScriptFile.Language.SHELL;
      }
    }
    return false;
  }
}
