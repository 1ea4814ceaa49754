package winhooks.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.claude.Plugin;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.run.Outcome;
import winhooks.run.Report;
import winhooks.run.Verdict;

/**
 * Findings that say the same, with everyone whom they concern.
 *
 * @param plugins by id; none for a finding about the machine
 */
record Cause(Finding finding, Map<String, Case> plugins) {
  /** With {@code guardIsOff}, a hook that could stop tool calls does not run. */
  record Case(Plugin plugin, List<Finding> findings, boolean guardIsOff) {}

  private void add(Plugin plugin, Finding one, boolean guardIsOff) {
    String key = plugin.origin() == Plugin.Origin.CODEX ? "Codex " + plugin.id() : plugin.id();
    Case known = plugins.get(key);
    List<Finding> findings = known == null ? new ArrayList<>() : known.findings;
    findings.add(one);
    plugins.put(key, new Case(plugin, findings, guardIsOff || (known != null && known.guardIsOff)));
  }

  /** Those of enabled plugins, the most widespread first. */
  static List<Cause> of(Report report, Finding.Kind kind) {
    Map<String, Cause> causes = new LinkedHashMap<>();
    for (Finding finding : report.findings()) {
      if (finding.kind() == kind) {
        causes.put(finding.cause(), new Cause(finding, new LinkedHashMap<>()));
      }
    }
    for (Outcome outcome : report.outcomes()) {
      if (outcome.enabled()) {
        collect(outcome, kind, causes);
      }
    }
    List<Cause> ordered = new ArrayList<>();
    for (Cause cause : causes.values()) {
      int at = ordered.size();
      while (at > 0 && ordered.get(at - 1).weight() < cause.weight()) {
        at--;
      }
      ordered.add(at, cause);
    }
    return ordered;
  }

  /** What the user can paste, which may differ by plugin. */
  Set<String> commands() {
    Set<String> commands = new LinkedHashSet<>();
    commands.add(finding.command());
    plugins.values().forEach(one -> one.findings.forEach(own -> commands.add(own.command())));
    commands.remove(null);
    return commands;
  }

  private int weight() {
    return plugins.isEmpty() || finding.rule().equals(Rules.GIT_BASH)
        ? Integer.MAX_VALUE
        : plugins.size();
  }

  private static void collect(Outcome outcome, Finding.Kind kind, Map<String, Cause> causes) {
    Plugin plugin = outcome.plugin();
    for (Finding finding : outcome.fileFindings()) {
      if (finding.kind() == kind) {
        boolean keepsAGuardOff =
            outcome.obstacles().contains(finding)
                && outcome.plan().entries().stream()
                    .anyMatch(
                        hook ->
                            hook.work() == EntryPlan.Work.REPAIR
                                && hook.findings().stream()
                                    .anyMatch(
                                        own ->
                                            own.kind() == Finding.Kind.REPAIRABLE
                                                && hook.isOffBy(own)));
        causeOf(causes, finding).add(plugin, finding, keepsAGuardOff);
      }
    }
    for (EntryPlan hook : outcome.plan().entries()) {
      Verdict verdict = outcome.verdict(hook);
      boolean open = kind != Finding.Kind.REPAIRABLE || (hook.pending() && !outcome.written());
      for (Finding finding : hook.findings()) {
        if (finding.kind() == kind && open) {
          boolean off = verdict.isProblem() && hook.isOffBy(finding);
          causeOf(causes, finding).add(plugin, finding, off);
        }
      }
    }
  }

  private static Cause causeOf(Map<String, Cause> causes, Finding finding) {
    boolean ofMachine = finding.rule().equals(Rules.GIT_BASH);
    String key =
        ofMachine
            ? finding.cause()
            : finding.rule().id()
                + finding.headline()
                + (finding.needsUser() ? finding.remedy() : "");
    Cause cause = causes.get(key);
    if (cause == null) {
      cause = new Cause(finding, new LinkedHashMap<>());
      causes.put(key, cause);
    }
    return cause;
  }
}
