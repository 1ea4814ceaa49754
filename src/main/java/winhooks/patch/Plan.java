package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.files.Change;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.world.Answers;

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
    InSession inSession,
    Answers answers) {
  /**
   * What a session must know of it.
   *
   * @param commands the hooks in settings that the mod replaces in memory; {@code
   *     hooks/settings.js} describes the fields
   * @param redirected the events in which BASH_ENV always has to lead a hook to its wrapper
   * @param untilReload those in which a session that loaded the plugin before this patch needs that
   * @param folder that of the wrappers, if it lies outside the plugin and BASH_ENV leads to it
   */
  public record InSession(
      List<JsonFields> commands,
      Set<String> redirected,
      Set<String> untilReload,
      @Nullable Path folder) {
    static final InSession NOTHING = new InSession(List.of(), Set.of(), Set.of(), null);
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
    return new Plan(plugin, List.of(), findings, List.of(), false, InSession.NOTHING, Answers.NONE);
  }

  public Plan with(List<EntryPlan> otherEntries, List<Finding> otherFindings) {
    return new Plan(plugin, otherEntries, otherFindings, files, usesJar, inSession, answers);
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
    return new Plan(plugin, entries, findings, List.of(), false, inSession, answers);
  }
}
