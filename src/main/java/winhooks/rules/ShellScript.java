package winhooks.rules;

import java.util.List;
import winhooks.command.Language;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.shell.Word;
import winhooks.text.Edit;

public final class ShellScript extends Rule {
  public ShellScript() {
    super(
        RuleText.named("shell-script")
            .withSymptom(
                "The script opens in an editor or a window, or fails under PowerShell or WSL's"
                    + " bash.")
            .withCause("A .sh file needs Git Bash, and Claude Code does not always find it.")
            .withRepair(
                "The hook goes through a wrapper that bash, PowerShell and cmd.exe can all"
                    + " start."));
  }

  @Override
  public boolean isAboutBash() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!subject.runsShellScript()) {
      return List.of();
    }
    Word leading = subject.leadingScript();
    // Claude Code puts bash in front of the command, but not of the same command in a wrapper.
    Repair repair =
        leading == null || hasOtherInterpreter(subject)
            ? new Repair.Wrap()
            : new Repair.Rewrite(new Edit(leading.start(), leading.start(), "bash "));
    return List.of(repairable("it runs a shell script").by(repair).precautionIf(true));
  }

  private static boolean hasOtherInterpreter(Subject subject) {
    for (Target target : subject.reach().targets()) {
      if (subject.getsBash(target)) {
        return target.language() != Language.SHELL;
      }
    }
    return false;
  }
}
