package winhooks.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import winhooks.patch.EntryPlan;
import winhooks.patch.Plan;
import winhooks.rules.Finding;

/** Takes the findings that the user has us ignore out of a report. */
final class Silence {
  private Silence() {}

  static Report apply(Report report, Choices choices) {
    return choices.ignored().isEmpty()
        ? report
        : report.with(report.outcomes().stream().map(outcome -> apply(outcome, choices)).toList());
  }

  private static Outcome apply(Outcome outcome, Choices choices) {
    UnaryOperator<List<Finding>> unsaid =
        findings ->
            findings.stream()
                .filter(finding -> !choices.ignores(outcome.plugin(), finding.rule().id()))
                .toList();
    List<Finding> obstacles = unsaid.apply(outcome.obstacles());
    // The user knows what keeps it from being repaired, and wants to hear no more of that.
    boolean accepted = obstacles.isEmpty() && !outcome.obstacles().isEmpty();
    List<EntryPlan> entries = new ArrayList<>();
    for (EntryPlan entry : outcome.plan().entries()) {
      EntryPlan quiet = entry.withFindings(unsaid.apply(entry.findings()));
      entries.add(accepted ? quiet.leftAlone() : quiet);
    }
    Plan plan = outcome.plan().with(entries, unsaid.apply(outcome.plan().findings()));
    return new Outcome(
        accepted ? plan.withoutFiles() : plan, outcome.enabled(), outcome.written(), obstacles);
  }
}
