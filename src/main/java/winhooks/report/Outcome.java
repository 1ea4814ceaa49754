package winhooks.report;

import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Plugin;
import winhooks.patch.HookPlan;
import winhooks.patch.Plan;
import winhooks.rules.Finding;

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

  public Verdict verdict(HookPlan hook) {
    for (Finding finding : hook.findings()) {
      if (finding.needsUser()) {
        return Verdict.NEEDS_YOU;
      }
    }
    if (hook.pending() && !written) {
      return Verdict.INCOMPATIBLE;
    }
    return hook.runs() != null ? Verdict.PATCHED : Verdict.COMPATIBLE;
  }

  /** The worst of its hooks and files. */
  Verdict verdict() {
    Verdict worst = Verdict.COMPATIBLE;
    for (HookPlan hook : plan.hooks()) {
      worst = verdict(hook).compareTo(worst) > 0 ? verdict(hook) : worst;
    }
    return fileFindings().isEmpty() ? worst : Verdict.NEEDS_YOU;
  }

  List<Finding> fileFindings() {
    List<Finding> all = new ArrayList<>(plan.findings());
    all.addAll(obstacles);
    return all;
  }

  /** The hooks that work because of this run. */
  int repaired() {
    int count = 0;
    for (HookPlan hook : plan.hooks()) {
      count += written && hook.pending() && !verdict(hook).isProblem() ? 1 : 0;
    }
    return count;
  }

  /** A disabled plugin troubles nobody. */
  boolean hasProblem() {
    return enabled && verdict().isProblem();
  }

  /** Two scopes may hold two versions of one plugin. */
  String label(List<Outcome> all) {
    for (Outcome other : all) {
      if (other.plugin().id().equals(plugin().id())
          && !other.plugin().root().equals(plugin().root())) {
        return plugin().id() + " (" + plugin().root().getFileName() + ")";
      }
    }
    return plugin().id();
  }
}
