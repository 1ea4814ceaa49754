package winhooks.rules.script;

import java.util.List;
import winhooks.environment.Step;
import winhooks.reach.Call;
import winhooks.reach.Fallbacks;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;

public final class EmptyLocale extends Rule {
  private static final List<String> READ_CHARACTERS =
      List.of("grep", "egrep", "sed", "awk", "wc", "cut", "tr", "rev", "fold", "expr");

  public EmptyLocale() {
    super(
        RuleText.named("empty-locale")
            .withSymptom(
                "\"grep: -P supports only unibyte and UTF-8 locales\", or a character that is cut"
                    + " in half.")
            .withCause("Windows sets no LANG, so bash and its tools count bytes.")
            .withRepair("The wrapper sets LANG=C.UTF-8 where no locale is set."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    if (!subject.machine().isWindows()) {
      return List.of();
    }
    Finding finding =
        repairable("bash and its tools have no UTF-8 locale")
            .giving(Step.USE_UTF8_LOCALE.with())
            .remedy("Use grep -E, or export LC_ALL=C.UTF-8.");
    List<Call> failing =
        reach.callsOf("grep").stream()
            .filter(call -> usesPerlPatterns(call) && reach.guards().mayRun(call))
            .toList();
    if (!failing.isEmpty() && !reach.sets("LC_ALL") && !reach.sets("LANG")) {
      boolean triesItFirst =
          failing.stream()
              .anyMatch(
                  call -> call.command().isCaptured() && Fallbacks.isOneOfTwoWays(call, "grep"));
      return List.of(finding.at(failing.get(0).place()).precautionIf(triesItFirst));
    }
    // A short command in a declaration is wrapped only where it surely needs that.
    boolean hasScript = reach.levels().stream().anyMatch(level -> reach.fileOf(level) != null);
    boolean countsCharacters =
        READ_CHARACTERS.stream().anyMatch(reach::mayUse)
            || reach.shellHas("${#")
            || reach.shellHas(":0:");
    boolean hasText = hasScript || subject.script().text().chars().anyMatch(c -> c > 127);
    return countsCharacters && hasText ? List.of(finding.precautionIf(true)) : List.of();
  }

  private static boolean usesPerlPatterns(Call call) {
    return call.invocation().arguments().stream()
        .anyMatch(word -> word.leadingText().matches("-[a-zA-Z]*P[a-zA-Z]*"));
  }
}
