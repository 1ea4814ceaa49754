package winhooks.rules;

import java.util.List;
import winhooks.claude.Handler;
import winhooks.command.Subject;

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
                "The hook gets a second entry for PowerShell's calls, which are presented to it as"
                    + " Bash's. Only its refusals, questions and added context count. ignore PLUGIN"
                    + " powershell-matcher ends that."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!(subject.entry() instanceof Handler handler)
        || !TOOL_EVENTS.contains(handler.event())
        || !handler.sees("Bash")
        || hasTwin(subject, handler)) {
      return List.of();
    }
    String remedy = "Its author can use the matcher Bash|PowerShell.";
    boolean canAdd =
        subject.machine().isWindows()
            && subject.machine().bash().program() != null
            && subject.declaration().kind().isJsonOfItsOwn();
    if (canAdd) {
      return List.of(
          repairable(REASON).by(new Repair.SecondEntry()).remedy(remedy).precautionIf(true));
    }
    return handler.isGuard() ? List.of(advice(REASON).remedy(remedy)) : List.of();
  }

  /** Whether the same command gets PowerShell's calls already, in this entry or another. */
  private static boolean hasTwin(Subject subject, Handler handler) {
    return subject.declaration().entries().stream()
        .anyMatch(
            entry ->
                entry instanceof Handler other
                    && other.event().equals(handler.event())
                    && other.launch().identity().equals(handler.launch().identity())
                    && other.sees("PowerShell"));
  }
}
