package winhooks.rules;

import java.util.List;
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

  static boolean isRunBy(Hook hook) {
    boolean runs = hook.leadingScript() != null;
    for (Call call : hook.reach().calls) {
      Word script = call.isInCommand() ? call.invocation().script() : null;
      Word word = script != null ? script : call.invocation().program();
      runs |= call.isInCommand() && word.trailingText().endsWith(".sh");
    }
    return runs;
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
