package winhooks.report;

import java.util.List;
import winhooks.rules.Finding;

/**
 * The result of one scan, from which the text, the JSON and the hook's message are all made.
 *
 * @param findings those that belong to no plugin
 */
public record Report(List<Outcome> outcomes, List<Finding> findings) {
  /** Of plugins, plus the findings that belong to none. */
  public int problems() {
    int count = findings.size();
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
}
