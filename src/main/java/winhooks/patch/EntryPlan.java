package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.diagnosis.Diagnosis;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rules;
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
    boolean guard,
    @Nullable Basis basis) {
  /**
   * What its findings were made from, so that lint can add to them.
   *
   * @param isReached false when no wrapper can be put in front of it
   * @param owner where it stands, if that is a place that we never edit
   */
  public record Basis(Diagnosis diagnosis, boolean isReached, @Nullable String owner) {}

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
    return new EntryPlan(place, entry, declared, others, runs, work, files, guard, basis);
  }

  public boolean pending() {
    return work != Work.NONE;
  }

  /** With nothing to be written for it. */
  public EntryPlan leftAlone() {
    return pending()
        ? new EntryPlan(place, entry, declared, findings, null, Work.NONE, files, guard, basis)
        : this;
  }

  /** Whether it has a fault that a patch mends, and is not only wrapped to make sure. */
  public boolean hadAFault() {
    return findings.stream()
        .anyMatch(finding -> finding.kind() == Finding.Kind.REPAIRABLE && !finding.precaution());
  }

  /** With its wrapper taken as it is. */
  public EntryPlan upToDate() {
    return new EntryPlan(place, entry, declared, findings, runs, Work.NONE, files, guard, basis);
  }

  /**
   * Whether a finding means that it is a guard that lets every call through. One whose failure
   * blocks stops them all instead.
   */
  public boolean isOffBy(Finding finding) {
    boolean blocks =
        entry.blocksOnFailure()
            || findings.stream()
                .anyMatch(
                    one -> one.repairs().stream().anyMatch(Repair.LeaveAlone.class::isInstance));
    return guard
        && !blocks
        && finding.kind() != Finding.Kind.ADVICE
        && !finding.precaution()
        && finding.rule().turnsAGuardOff();
  }
}
