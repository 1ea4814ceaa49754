package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.diagnosis.Rules;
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
    boolean usesJar,
    InSession inSession) {
  /**
   * What a session must know of it.
   *
   * @param redirects for settings: their folder of wrappers, if that has redirects
   * @param widened the hooks in settings that are to get PowerShell's calls too
   */
  public record InSession(
      @Nullable Path redirects, List<Handler> widened, boolean keepsWindowsWays) {
    static final InSession NOTHING = new InSession(null, List.of(), false);
  }

  public Plan {
    entries = List.copyOf(entries);
    findings = List.copyOf(findings);
    files = List.copyOf(files);
  }

  public static Plan unreadable(Plugin plugin, BadFile problem) {
    return only(plugin, List.of(Rules.unreadable(problem)));
  }

  static Plan only(Plugin plugin, List<Finding> findings) {
    return new Plan(plugin, List.of(), findings, List.of(), false, InSession.NOTHING);
  }

  public Plan with(List<EntryPlan> otherEntries, List<Finding> otherFindings) {
    return new Plan(plugin, otherEntries, otherFindings, files, usesJar, inSession);
  }

  /** Whether it changes a file that is not ours. */
  public boolean editsADeclaration() {
    return changes().stream().anyMatch(change -> change.role() == Change.Role.DECLARATION);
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

  /** How many of its hooks and servers are about to be repaired. */
  public int repairs() {
    int count = 0;
    for (EntryPlan entry : entries) {
      count += entry.work() == EntryPlan.Work.REPAIR ? 1 : 0;
    }
    return count;
  }

  public boolean hasWork() {
    return entries.stream().anyMatch(EntryPlan::pending) || !changes().isEmpty();
  }

  public Plan withoutFiles() {
    return new Plan(plugin, entries, findings, List.of(), false, inSession);
  }
}
