package winhooks.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.Fingerprint;

/** The one short message that an automatic run shows to the user. */
public final class HookMessage {
  private static final int NAMES = 3;
  private static final int CAUSES = 3;

  private final Set<String> problems = new HashSet<>();
  private final List<String> sentences = new ArrayList<>();
  private boolean hasNews;

  /** A problem among {@code told} is not mentioned again. */
  public HookMessage(Report report, Set<String> told) {
    List<String> repaired = new ArrayList<>();
    int hooks = 0;
    for (Outcome outcome : report.outcomes()) {
      if (outcome.enabled() && outcome.repaired() > 0) {
        repaired.add(outcome.plugin().name());
        hooks += outcome.repaired();
      }
    }
    if (hooks > 0) {
      sentences.add(
          "Repaired "
              + Words.count(hooks, "hook")
              + " in "
              + Words.list(repaired, NAMES)
              + ". Run /reload-plugins to apply this now.");
    }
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
    hasNews = !news.isEmpty();
    adviseOnJq(report, told);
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
        hasNews = true;
      }
    }
    // Once means once, even if no plugin needs jq for a while.
    if (told.contains(Fingerprint.of("jq"))) {
      problems.add(Fingerprint.of("jq"));
    }
  }

  private boolean isNew(String problem, Set<String> told) {
    String key = Fingerprint.of(problem);
    problems.add(key);
    return !told.contains(key);
  }

  /** All that holds now, to be passed as {@code told} the next time. */
  public Set<String> problems() {
    return problems;
  }

  /** Whether it mentions something that is to be told only once. */
  public boolean hasNews() {
    return hasNews;
  }

  /** Null when there is nothing new. */
  public @Nullable String text() {
    return sentences.isEmpty() ? null : "win-hooks: " + String.join(" ", sentences);
  }
}
