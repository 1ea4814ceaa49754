package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.diagnosis.Rules;
import winhooks.rules.Finding;
import winhooks.text.Place;

/**
 * One hook or server, and what is to become of it.
 *
 * @param entry as its author wrote it
 * @param declared as its file has it now, patched or not
 * @param runs its command once it is patched; null when it is left as it is
 * @param guard whether it can refuse a tool call
 * @param files those that decide what it does: its scripts, and its wrapper or declaration
 */
public record EntryPlan(
    Place place,
    Entry entry,
    Launch declared,
    List<Finding> findings,
    @Nullable String runs,
    Work work,
    List<Path> files,
    boolean guard) {
  /** What has yet to be written for it. */
  public enum Work {
    NONE,
    /** It runs through its wrapper already. That is rewritten without a word to the user. */
    REFRESH,
    REPAIR
  }

  public EntryPlan {
    findings = findings.isEmpty() ? List.of(Rules.portable()) : List.copyOf(findings);
  }

  public EntryPlan with(Finding another) {
    List<Finding> all = new ArrayList<>(findings);
    all.removeIf(finding -> finding.kind() == Finding.Kind.COMPATIBLE);
    all.add(another);
    return withFindings(all);
  }

  public EntryPlan withFindings(List<Finding> others) {
    return new EntryPlan(place, entry, declared, others, runs, work, files, guard);
  }

  public boolean pending() {
    return work != Work.NONE;
  }

  /** With nothing to be written for it. */
  public EntryPlan leftAlone() {
    return pending()
        ? new EntryPlan(place, entry, declared, findings, null, Work.NONE, files, guard)
        : this;
  }
}
