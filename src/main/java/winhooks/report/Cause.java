package winhooks.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.patch.HookPlan;
import winhooks.rules.Finding;
import winhooks.rules.Rules;

/**
 * Findings that say the same, with everyone whom they concern.
 *
 * @param plugins by id; none for a finding about the machine
 */
record Cause(Finding finding, Map<String, Case> plugins) {
  /** With {@code guardIsOff}, a hook that could stop tool calls does not run. */
  record Case(Plugin plugin, Finding.@Nullable Place place, boolean guardIsOff) {}

  /** Those of enabled plugins, the most widespread first. */
  static List<Cause> of(Report report, Finding.Kind kind) {
    Map<String, Cause> causes = new LinkedHashMap<>();
    for (Finding finding : report.findings()) {
      if (finding.kind() == kind) {
        causeOf(causes, finding);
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

  private int weight() {
    return plugins.isEmpty() || finding.rule().equals(Rules.GIT_BASH)
        ? Integer.MAX_VALUE
        : plugins.size();
  }

  private static void collect(Outcome outcome, Finding.Kind kind, Map<String, Cause> causes) {
    Plugin plugin = outcome.plugin();
    for (Finding finding : outcome.fileFindings()) {
      if (finding.kind() == kind) {
        causeOf(causes, finding)
            .plugins
            .putIfAbsent(plugin.id(), new Case(plugin, finding.place(), false));
      }
    }
    for (HookPlan hook : outcome.plan().hooks()) {
      Verdict verdict = outcome.verdict(hook);
      boolean open = kind != Finding.Kind.REPAIRABLE || (hook.pending() && !outcome.written());
      for (Finding finding : hook.findings()) {
        if (finding.kind() == kind && open) {
          boolean off =
              hook.handler().isGuard()
                  && verdict.isProblem()
                  && kind != Finding.Kind.ADVICE
                  && !finding.precaution();
          Map<String, Case> cases = causeOf(causes, finding).plugins;
          if (off || !cases.containsKey(plugin.id())) {
            cases.put(plugin.id(), new Case(plugin, finding.place(), off));
          }
        }
      }
    }
  }

  private static Cause causeOf(Map<String, Cause> causes, Finding finding) {
    String key =
        finding.cause() + finding.command() + (finding.needsUser() ? finding.remedy() : "");
    Cause cause = causes.get(key);
    if (cause == null) {
      cause = new Cause(finding, new LinkedHashMap<>());
      causes.put(key, cause);
    }
    return cause;
  }
}
