package winhooks.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.claude.Entry;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.claude.Task;
import winhooks.diagnosis.Rules;
import winhooks.patch.EntryPlan;
import winhooks.rules.Finding;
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

  /**
   * A class and not a lambda, since the first lambda of a run costs a start tens of milliseconds.
   */
  public static final class Writer implements Notice.Writer {
    @Override
    public Notice write(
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
      if (report.postponed() > 0 && !message.sentences.isEmpty()) {
        message.sentences.add("The other plugins are being checked in the background.");
      }
      String text =
          message.sentences.isEmpty()
              ? null
              : Texts.withoutControls("win-hooks: " + String.join(" ", message.sentences))
                  .replace('\n', ' ');
      return new Notice(text, Set.copyOf(message.keys), Set.copyOf(message.problems));
    }
  }

  private void reload(Report report, Notice.Effect effect) {
    boolean waits = false;
    Set<String> guards = new LinkedHashSet<>();
    for (Outcome outcome : report.outcomes()) {
      for (EntryPlan entry : outcome.waitingForReload(effect != Notice.Effect.AFTER_RELOAD)) {
        waits = true;
        boolean isOff =
            entry.findings().stream()
                .anyMatch(
                    finding ->
                        finding.kind() == Finding.Kind.REPAIRABLE
                            && (!finding.precaution()
                                || finding.rule().equals(Rules.POWERSHELL_MATCHER)));
        if (entry.guard() && isOff) {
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

  private void repairs(Report report, Map<String, Integer> untold) {
    List<String> repaired = new ArrayList<>();
    int hooks = 0;
    int servers = 0;
    int scripts = 0;
    for (Outcome outcome : report.outcomes()) {
      int count = Math.min(outcome.working(), untold.getOrDefault(outcome.plugin().id(), 0));
      if (outcome.enabled() && count > 0) {
        repaired.add(outcome.plugin().name());
        keys.add(Notice.repairKey(outcome.plugin().id()));
        int ownServers = Math.min(count, patched(outcome, Server.class));
        int ownScripts = Math.min(count - ownServers, patched(outcome, Task.class));
        servers += ownServers;
        scripts += ownScripts;
        hooks += count - ownServers - ownScripts;
      }
    }
    if (!repaired.isEmpty()) {
      sentences.add(
          "Repaired "
              + Words.entries(hooks, servers, scripts)
              + " in "
              + Words.list(repaired, NAMES)
              + ".");
    }
  }

  private static int patched(Outcome outcome, Class<? extends Entry> kind) {
    int count = 0;
    for (EntryPlan plan : outcome.plan().entries()) {
      count += kind.isInstance(plan.entry()) && outcome.verdict(plan) == Verdict.PATCHED ? 1 : 0;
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
      Plugin plugin = one.plugin();
      boolean inSettings = plugin.origin().isSettings();
      String problem =
          (inSettings ? plugin.settingsFile() : plugin.id()) + one.findings().get(0).cause();
      // Of the settings only a guard is worth an interruption. The status command has the rest.
      if ((!inSettings || one.guardIsOff())
          && isNew(
              inSettings && plugin.origin() != Plugin.Origin.USER_SETTINGS ? Notice.OF_PROJECT : "",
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
      if (cause.finding().rule().equals(Rules.DAMAGED_STATE)
          && isNew("", cause.finding().cause(), told)) {
        sentences.add(cause.finding().reason() + ". " + cause.finding().remedy());
      }
      if (cause.finding().rule().equals(Rules.JQ) && isNew("", "jq", told)) {
        sentences.add(
            "A stand-in runs in place of jq; the real one is faster: " + cause.finding().command());
      }
    }
    // This advice is never repeated, even if no plugin needs jq for a while.
    if (told.contains(Fingerprint.of("jq"))) {
      problems.add(Fingerprint.of("jq"));
    }
  }

  private boolean isNew(String prefix, String problem, Set<String> told) {
    String key = prefix + Fingerprint.of(problem);
    problems.add(key);
    return !told.contains(key) && keys.add(key);
  }
}
