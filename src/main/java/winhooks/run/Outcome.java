package winhooks.run;

import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Plugin;
import winhooks.claude.Task;
import winhooks.patch.EntryPlan;
import winhooks.patch.Plan;
import winhooks.rules.Finding;
import winhooks.rules.Rules;

/**
 * A plugin's plan, and what became of it.
 *
 * @param written whether its changes were made in this run
 * @param obstacles why they were not
 */
public record Outcome(Plan plan, boolean enabled, boolean written, List<Finding> obstacles) {
  public Plugin plugin() {
    return plan.plugin();
  }

  public Verdict verdict(EntryPlan entry) {
    for (Finding finding : entry.findings()) {
      if (finding.needsUser()) {
        return Verdict.NEEDS_YOU;
      }
    }
    if (entry.pending() && !written) {
      return Verdict.INCOMPATIBLE;
    }
    return entry.runs() != null ? Verdict.PATCHED : Verdict.COMPATIBLE;
  }

  /** The worst of its hooks and files. */
  public Verdict verdict() {
    Verdict worst = Verdict.COMPATIBLE;
    for (EntryPlan entry : plan.entries()) {
      worst = verdict(entry).compareTo(worst) > 0 ? verdict(entry) : worst;
    }
    return fileFindings().stream().noneMatch(Finding::needsUser) ? worst : Verdict.NEEDS_YOU;
  }

  public List<Finding> fileFindings() {
    List<Finding> all = new ArrayList<>(plan.findings());
    all.addAll(obstacles);
    return all;
  }

  /** Whether it has changes to make, and nothing forbids them. */
  public boolean isToBeWritten() {
    return !written && obstacles.isEmpty() && plan.hasWork();
  }

  /** A disabled plugin does not run, so it has none. */
  public boolean hasProblem() {
    return enabled && verdict().isProblem();
  }

  /** Its id, and its version folder when another version of it is installed too. */
  public String label(List<Outcome> all) {
    for (Outcome other : all) {
      if (other.isOfCodex() == isOfCodex()
          && other.plugin().id().equals(plugin().id())
          && !other.plugin().root().equals(plugin().root())) {
        return plugin().id() + " (" + plugin().root().getFileName() + ")";
      }
    }
    return plugin().id();
  }

  /** What it has just repaired that a running session gets only with a reload. */
  public List<EntryPlan> waitingForReload(boolean redirected) {
    if (!written || !enabled || !plan.editsADeclaration()) {
      return List.of();
    }
    return plan.entries().stream()
        .filter(
            entry ->
                entry.work() == EntryPlan.Work.REPAIR
                    && (!redirected
                        || entry.declared().isExecForm()
                        || entry.entry() instanceof Task
                        || entry.findings().stream().anyMatch(Rules::takesAReload)))
        .toList();
  }

  Outcome with(Plan other) {
    return new Outcome(other, enabled, written, obstacles);
  }

  public boolean isOfCodex() {
    return plugin().origin() == Plugin.Origin.CODEX;
  }
}
