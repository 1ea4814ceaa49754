package winhooks.rules.command;

import java.util.List;
import winhooks.claude.Handler;
import winhooks.environment.Step;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;

public final class PowerShellMatcher extends Rule {
  private static final List<String> TOOL_EVENTS =
      List.of("PreToolUse", "PermissionRequest", "PostToolUse", "PostToolUseFailure");
  private static final String REASON =
      "a guard on the Bash tool does not see the PowerShell tool's calls";

  public PowerShellMatcher() {
    super(
        RuleText.named("powershell-matcher")
            .withSymptom("A guard lets through a command that it should have stopped.")
            .withCause(
                "Its matcher names the Bash tool only. On Windows, Claude's main shell is the"
                    + " PowerShell tool.")
            .withRepair(
                "The hook also gets PowerShell's calls, presented as Bash's. Only its refusals,"
                    + " questions and added context count."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!(subject.entry() instanceof Handler handler)
        || !TOOL_EVENTS.contains(handler.event())
        || !handler.matches("Bash")
        || handler.matches("PowerShell")
        || hasTwinForPowerShell(subject, handler)) {
      return List.of();
    }
    String remedy = "Its author can use the matcher Bash|PowerShell.";
    if (canWiden(subject, handler)) {
      return List.of(
          repairable(REASON).giving(Step.PRESENT_AS_BASH.with()).remedy(remedy).precautionIf(true));
    }
    return handler.isGuard() ? List.of(advice(REASON).remedy(remedy)) : List.of();
  }

  private static boolean hasTwinForPowerShell(Subject subject, Handler handler) {
    return subject.declaration().entries().stream()
        .anyMatch(
            entry ->
                entry instanceof Handler other
                    && other.event().equals(handler.event())
                    && other.matcher().contains("PowerShell"));
  }

  /** The matcher is shared, so every hook of its group has to go through a wrapper. */
  private static boolean canWiden(Subject subject, Handler handler) {
    boolean allCommands =
        handler.group().get("hooks").items().stream()
            .allMatch(
                hook ->
                    "command".equals(hook.string("type"))
                        && !"powershell".equals(hook.string("shell")));
    return allCommands
        && !handler.launch().node().get("if").isPresent()
        && subject.machine().isWindows()
        && subject.machine().bash().program() != null
        && subject.declaration().kind().isJsonOfItsOwn();
  }
}
