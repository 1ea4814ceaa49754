package winhooks.patch;

import winhooks.diagnosis.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.rules.Finding;
import winhooks.text.Place;

/**
 * One hook or server, and what is to become of it.
 *
 * @param entry as its author wrote it
 * @param declared as its file has it now, patched or not
 * @param runs its command once it is patched; null when it is left as it is
 * @param pending whether a file has yet to be written for it
 * @param files those that decide what it does: its scripts, and its wrapper or declaration
 */
public record EntryPlan(
    Place place,
    Entry entry,
    Launch declared,
    List<Finding> findings,
    @Nullable String runs,
    boolean pending,
    List<Path> files) {
  public EntryPlan {
    findings = findings.isEmpty() ? List.of(Rules.portable()) : List.copyOf(findings);
  }

  public EntryPlan with(Finding another) {
    List<Finding> all = new ArrayList<>();
    for (Finding finding : findings) {
      all.addAll(finding.kind() == Finding.Kind.COMPATIBLE ? List.of() : List.of(finding));
    }
    all.add(another);
    return new EntryPlan(place, entry, declared, all, runs, pending, files);
  }
}
