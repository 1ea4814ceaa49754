package winhooks.patch;

import winhooks.diagnosis.Rules;
import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Plugin;
import winhooks.files.Change;
import winhooks.rules.Finding;
import winhooks.text.BadFile;

/**
 * All that {@code fix} would do to one plugin. Making it writes nothing.
 *
 * @param findings those about its files, and not about one hook or server
 * @param files every file that it is to have or lose, whether or not that is so already, in an
 *     order in which no declaration ever points to a missing wrapper
 * @param usesJar whether a stand-in needs the {@link JarCopy}
 */
public record Plan(
    Plugin plugin,
    List<EntryPlan> entries,
    List<Finding> findings,
    List<Change> files,
    boolean usesJar) {
  public Plan {
    entries = List.copyOf(entries);
    findings = List.copyOf(findings);
    files = List.copyOf(files);
  }

  public static Plan unreadable(Plugin plugin, BadFile problem) {
    return new Plan(plugin, List.of(), List.of(Rules.unreadable(problem)), List.of(), false);
  }

  /** Those of its files that are not as they should be. */
  public List<Change> changes() {
    List<Change> needed = new ArrayList<>();
    for (Change change : files) {
      if (change.isNeeded()) {
        needed.add(change);
      }
    }
    return needed;
  }

  /** How many of its hooks and servers wait for a file. */
  public int pending() {
    int count = 0;
    for (EntryPlan entry : entries) {
      count += entry.pending() ? 1 : 0;
    }
    return count;
  }

  public boolean hasWork() {
    return pending() > 0 || !changes().isEmpty();
  }
}
