package winhooks.report;

import winhooks.diagnosis.Rules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.claude.Server;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
import winhooks.run.Notice;
import winhooks.run.Outcome;
import winhooks.run.Report;
import winhooks.run.State;
import winhooks.run.Verdict;
import winhooks.text.Fingerprint;

/** The one short message that an automatic run shows to the user. */
public final class HookMessage {
  private static final int NAMES = 3;
  private static final int CAUSES = 3;

  private final Set<String> problems = new HashSet<>();
  private final Set<String> keys = new HashSet<>();
  private final List<String> sentences = new ArrayList<>();

  private HookMessage() {}

  /**
   * A class and not a lambda, since the first lambda of a run costs a start tens of milliseconds.
   */
  public static final class Writer implements Notice.Writer {
    @Override
    public Notice write(Report report, State state, boolean withProblems, boolean needsReload) {
      HookMessage message = new HookMessage();
      message.repairs(report, state.untold(), needsReload);
      if (withProblems) {
        message.problems(report, state.told());
        message.adviseOnJq(report, state.told());
      }
      if (report.postponed() > 0 && !message.sentences.isEmpty()) {
        message.sentences.add("The other plugins are being checked in the background.");
      }
      String text =
          message.sentences.isEmpty() ? null : "win-hooks: " + String.join(" ", message.sentences);
      return new Notice(text, Set.copyOf(message.keys), Set.copyOf(message.problems));
    }
  }

  private void repairs(Report report, Map<String, Integer> untold, boolean needsReload) {
    List<String> repaired = new ArrayList<>();
    int hooks = 0;
    int servers = 0;
    for (Outcome outcome : report.outcomes()) {
      int count = Math.min(outcome.working(), untold.getOrDefault(outcome.plugin().id(), 0));
      if (outcome.enabled() && count > 0) {
        repaired.add(outcome.plugin().name());
        keys.add(Notice.repairKey(outcome.plugin().id()));
        int own = Math.min(count, patchedServers(outcome));
        servers += own;
        hooks += count - own;
      }
    }
    if (!repaired.isEmpty()) {
      sentences.add(
          "Repaired "
              + Words.entries(hooks, servers)
              + " in "
              + Words.list(repaired, NAMES)
              + "."
              + (needsReload ? " Run /reload-plugins to apply this now." : ""));
    }
  }

  private static int patchedServers(Outcome outcome) {
    int count = 0;
    for (EntryPlan plan : outcome.plan().entries()) {
      count += plan.entry() instanceof Server && outcome.verdict(plan) == Verdict.PATCHED ? 1 : 0;
    }
    return count;
  }

  private void problems(Report report, Set<String> told) {
    List<String> news = new ArrayList<>();
    for (Cause cause : Cause.of(report, Finding.Kind.NEEDS_USER)) {
      if (!cause.finding().rule().equals(Rules.HELD)) {
        describe(cause, told, news);
      }
    }
    if (!news.isEmpty()) {
      String more = news.size() > CAUSES ? "; and " + (news.size() - CAUSES) + " more" : "";
      sentences.add(
          "Needs you: "
              + String.join("; ", news.subList(0, Math.min(CAUSES, news.size())))
              + more
              + ". See /win-hooks:status.");
    }
  }

  private void describe(Cause cause, Set<String> told, List<String> news) {
    Finding finding = cause.finding();
    List<String> names = new ArrayList<>();
    List<String> guards = new ArrayList<>();
    for (Cause.Case one : cause.plugins().values()) {
      if (isNew(one.plugin().id() + one.findings().get(0).cause(), told)) {
        names.add(one.plugin().name());
        guards.addAll(one.guardIsOff() ? List.of(one.plugin().name()) : List.of());
      }
    }
    if (names.isEmpty() && !(cause.plugins().isEmpty() && isNew(finding.cause(), told))) {
      return;
    }
    StringBuilder text = new StringBuilder(Words.list(names, NAMES));
    if (finding.rule().equals(Rules.MISSING_BINARY)) {
      text.append(names.size() == 1 ? " is" : " are").append(" not running");
    }
    text.append(names.isEmpty() ? "" : ": ").append(finding.headline());
    if (!guards.isEmpty()) {
      text.append(", so the guard of ").append(Words.list(guards, NAMES)).append(" is off");
    }
    news.add(text + (finding.command() == null ? "" : " (" + finding.command() + ")"));
  }

  private void adviseOnJq(Report report, Set<String> told) {
    for (Cause cause : Cause.of(report, Finding.Kind.ADVICE)) {
      if (cause.finding().rule().equals(Rules.JQ) && isNew("jq", told)) {
        sentences.add(
            "A stand-in runs in place of jq; the real one is faster: " + cause.finding().command());
      }
    }
    // This advice is never repeated, even if no plugin needs jq for a while.
    if (told.contains(Fingerprint.of("jq"))) {
      problems.add(Fingerprint.of("jq"));
    }
  }

  private boolean isNew(String problem, Set<String> told) {
    String key = Fingerprint.of(problem);
    problems.add(key);
    return !told.contains(key) && keys.add(key);
  }
}
