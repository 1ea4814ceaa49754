package winhooks.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.claude.Plugin;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.run.Notice;
import winhooks.run.Outcome;
import winhooks.run.Report;
import winhooks.run.Verdict;
import winhooks.text.Fingerprint;
import winhooks.text.Secrets;
import winhooks.text.Texts;

/** The one short message that an automatic run shows to the user. */
public final class HookMessage {
  private static final int NAMES = 3;
  private static final int CAUSES = 3;

  private final Set<String> problems = new HashSet<>();
  private final Set<String> keys = new HashSet<>();
  private final List<String> sentences = new ArrayList<>();

  private HookMessage() {}

  /** A {@link Notice.Writer}. */
  public static Notice write(
      Report report, Notice.Known known, boolean withProblems, Notice.Effect effect) {
    HookMessage message = new HookMessage();
    message.repairs(report, known.untold());
    if (effect != Notice.Effect.AT_ONCE && !message.sentences.isEmpty()) {
      message.reload(report, effect);
    }
    if (withProblems) {
      message.problems(report, known.told());
      message.advise(report, known.told());
    }
    String text =
        message.sentences.isEmpty()
            ? null
            : Texts.withoutControls("win-hooks: " + String.join(" ", message.sentences))
                .replace('\n', ' ');
    return new Notice(text, Set.copyOf(message.keys), Set.copyOf(message.problems));
  }

  private void reload(Report report, Notice.Effect effect) {
    boolean waits = false;
    Set<String> guards = new LinkedHashSet<>();
    for (Outcome outcome : report.outcomes()) {
      for (EntryPlan entry : outcome.waitingForReload(effect != Notice.Effect.AFTER_RELOAD)) {
        waits = true;
        if (entry.findings().stream()
            .anyMatch(
                finding -> finding.kind() == Finding.Kind.REPAIRABLE && entry.isOffBy(finding))) {
          guards.add(outcome.plugin().name());
        }
      }
    }
    if (waits || (effect == Notice.Effect.AFTER_RELOAD && report.changed() > 0)) {
      sentences.add(
          effect == Notice.Effect.RELOADING
              ? "This takes effect with the /reload-plugins that follows."
              : "Run /reload-plugins to apply this now.");
    }
    if (!guards.isEmpty()) {
      sentences.add(
          "Until then, the guard of " + Words.list(List.copyOf(guards), NAMES) + " is off.");
    }
  }

  /**
   * Only what had a fault counts as repaired. The others got a wrapper in case their scripts need
   * one.
   */
  private void repairs(Report report, Map<String, Integer> untold) {
    List<EntryPlan> repaired = new ArrayList<>();
    List<EntryPlan> prepared = new ArrayList<>();
    Set<String> repairedIn = new LinkedHashSet<>();
    Set<String> preparedIn = new LinkedHashSet<>();
    for (Outcome outcome : report.outcomes()) {
      int count = outcome.enabled() ? untold.getOrDefault(outcome.plugin().id(), 0) : 0;
      List<EntryPlan> working =
          outcome.plan().entries().stream()
              .filter(entry -> outcome.verdict(entry) == Verdict.PATCHED)
              .sorted(Comparator.comparing(entry -> entry.work() != EntryPlan.Work.REPAIR))
              .limit(count)
              .toList();
      for (EntryPlan entry : working) {
        (entry.hadAFault() ? repaired : prepared).add(entry);
        (entry.hadAFault() ? repairedIn : preparedIn).add(outcome.plugin().name());
        keys.add(Notice.repairKey(outcome.plugin().id()));
      }
    }
    if (!repaired.isEmpty()) {
      sentences.add(
          "Repaired "
              + Words.entries(repaired)
              + " in "
              + Words.list(List.copyOf(repairedIn), NAMES)
              + ".");
    }
    if (!prepared.isEmpty()) {
      sentences.add(
          "Set up "
              + Words.entries(prepared)
              + " in "
              + Words.list(List.copyOf(preparedIn), NAMES)
              + " for Windows.");
    }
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
      Plugin plugin = one.plugin();
      boolean inSettings = plugin.origin().isSettings();
      String problem =
          (inSettings ? plugin.settingsFile() : plugin.id()) + one.findings().get(0).cause();
      // Of the settings only a guard is worth an interruption. The status command has the rest.
      if ((!inSettings || one.guardIsOff())
          && isNew(
              inSettings && plugin.origin() != Plugin.Origin.USER_SETTINGS ? Notice.KEPT : "",
              problem,
              told)) {
        names.add(plugin.name());
        if (one.guardIsOff()) {
          guards.add(plugin.name());
        }
      }
    }
    if (names.isEmpty() && !(cause.plugins().isEmpty() && isNew("", finding.cause(), told))) {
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
    news.add(
        text + (finding.command() == null ? "" : " (" + Secrets.mask(finding.command()) + ")"));
  }

  private void advise(Report report, Set<String> told) {
    for (Cause cause : Cause.of(report, Finding.Kind.ADVICE)) {
      Finding finding = cause.finding();
      if (List.of(Rules.DAMAGED_STATE, Rules.SELF_TEST).contains(finding.rule())
          && isNew("", finding.cause(), told)) {
        sentences.add(finding.reason() + ". " + finding.remedy());
      }
      // Before format 4, this advice had a key without the prefix.
      if (finding.rule().equals(Rules.JQ)
          && !told.contains(Fingerprint.of("jq"))
          && isNew(Notice.KEPT, "jq", told)) {
        sentences.add(
            "A stand-in runs in place of jq; the real one is faster (" + finding.command() + ").");
      }
    }
    problems.add(Fingerprint.of("jq"));
    boolean seesPowerShell =
        report.outcomes().stream()
            .filter(outcome -> outcome.enabled() && outcome.obstacles().isEmpty())
            .flatMap(outcome -> outcome.plan().entries().stream())
            .anyMatch(
                entry ->
                    entry.guard()
                        && entry.findings().stream()
                            .anyMatch(
                                one ->
                                    one.rule().equals(Rules.POWERSHELL_MATCHER)
                                        && one.kind() == Finding.Kind.REPAIRABLE));
    if (seesPowerShell && isNew(Notice.KEPT, Rules.POWERSHELL_MATCHER.id(), told)) {
      sentences.add(
          "Guards on the Bash tool now see PowerShell's calls too (/win-hooks:ignore PLUGIN"
              + " powershell-matcher ends that).");
    }
  }

  private boolean isNew(String prefix, String problem, Set<String> told) {
    String key = prefix + Fingerprint.of(problem);
    problems.add(key);
    return !told.contains(key) && keys.add(key);
  }
}
