package winhooks.rules.command;

import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.reach.Subject;
import java.util.List;
import winhooks.claude.Entry;
import winhooks.claude.Handler;

public final class PowerShellMatcher extends Rule {
  public PowerShellMatcher() {
    super(
        "powershell-matcher",
        "A guard lets through a command that it should have stopped.",
        "Its matcher names the Bash tool only. On Windows, Claude can also run commands with the"
            + " PowerShell tool.",
        "Advice only: a guard written for bash may misjudge PowerShell, so its author must"
            + " decide.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!(subject.entry() instanceof Handler handler)) {
      return List.of();
    }
    List<String> names =
        List.of(
            handler
                .matcher()
                .replace("^", "")
                .replace("$", "")
                .replace("(", "")
                .replace(")", "")
                .replace(',', '|')
                .replace(" ", "")
                .split("\\|"));
    if (!handler.isGuard() || !names.contains("Bash") || names.contains(".*")) {
      return List.of();
    }
    for (Entry entry : subject.declaration().entries()) {
      if (entry instanceof Handler other
          && other.event().equals(handler.event())
          && other.matcher().contains("PowerShell")) {
        return List.of();
      }
    }
    return List.of(
        found(
                Finding.Kind.ADVICE,
                "a guard on the Bash tool does not see the PowerShell tool's calls")
            .remedy("Its author can use the matcher Bash|PowerShell."));
  }
}
