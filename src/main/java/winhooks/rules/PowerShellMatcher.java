package winhooks.rules;

import java.util.List;
import winhooks.claude.Handler;

final class PowerShellMatcher extends Rule {
  PowerShellMatcher() {
    super(
        "powershell-matcher",
        "A guard lets through a command that it should have stopped.",
        "Its matcher names the Bash tool only. On Windows, Claude can also run commands with the"
            + " PowerShell tool.",
        "Advice only: a guard written for bash may misjudge PowerShell, so its author must"
            + " decide.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    Handler handler = hook.handler;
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
    for (Handler other : hook.declaration.handlers()) {
      if (other.event().equals(handler.event()) && other.matcher().contains("PowerShell")) {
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
