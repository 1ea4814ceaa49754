package winhooks.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import winhooks.rules.Finding;

/**
 * The result of one scan, from which the text, the JSON and the hook's message are all made.
 *
 * @param findings those that belong to no plugin
 * @param ignored the ids of the installed plugins that the user has us ignore
 */
public record Report(List<Outcome> outcomes, List<Finding> findings, List<String> ignored) {
  public Report {
    outcomes = List.copyOf(outcomes);
    findings = List.copyOf(findings);
  }

  Report with(Finding another) {
    List<Finding> all = new ArrayList<>(findings);
    all.add(another);
    return new Report(outcomes, all, ignored);
  }

  Report with(List<Outcome> others) {
    return new Report(others, findings, ignored);
  }

  /** The plugins that have a problem, plus the problems that belong to no plugin. */
  public int problems() {
    int count = 0;
    for (Finding finding : findings) {
      count += finding.needsUser() ? 1 : 0;
    }
    for (Outcome outcome : outcomes) {
      count += outcome.hasProblem() ? 1 : 0;
    }
    return count;
  }

  /** The plugins that were written to. */
  public int changed() {
    int count = 0;
    for (Outcome outcome : outcomes) {
      count += outcome.written() ? 1 : 0;
    }
    return count;
  }

  public int exitCode() {
    return problems() == 0 ? 0 : 1;
  }

  /** With the report of another client. */
  public Report plus(Report other) {
    return new Report(
        Stream.concat(outcomes.stream(), other.outcomes.stream()).toList(),
        Stream.concat(findings.stream(), other.findings.stream()).distinct().toList(),
        Stream.concat(ignored.stream(), other.ignored.stream()).distinct().toList());
  }
}
