package winhooks.rules.script;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import winhooks.claude.Handler;
import winhooks.environment.Step;
import winhooks.reach.PerScript;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.ShellLevel;

public final class DevStdin extends Rule {
  /** In quotes, it is Python's or Node's to open. */
  private static final PerScript<Optional<MatchResult>> USE =
      PerScript.firstMatch(
          "/dev/", Pattern.compile("(?m)^[^#\\n]*?(?<!\\(['\"])(/dev/(?:stdin|fd/0))"));

  public DevStdin() {
    super(
        RuleText.named("dev-stdin")
            .withSymptom(
                "\"/dev/stdin: No such file or directory\", or a guard that sees an empty event.")
            .withCause(
                "Git Bash cannot open /dev/stdin when that is the pipe of a Windows program, as a"
                    + " hook's input is.")
            .withRepair("The wrapper copies the event into a pipe of Git Bash's own."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (!subject.machine().isWindows() || !(subject.entry() instanceof Handler)) {
      return List.of();
    }
    for (ShellLevel level : subject.reach().levels()) {
      MatchResult use = USE.in(level).orElse(null);
      if (use != null) {
        return List.of(
            repairable("Git Bash cannot open a hook's /dev/stdin")
                .giving(Step.RESPELL_EVENT.with(subject.spelling().id()))
                .at(subject.reach().place(level, use.start(1)))
                .remedy("Read standard input itself, as in $(cat).")
                .precautionIf(
                    !subject.reach().isSure(level)
                        || use.group().contains("-p ")
                        || use.group().contains("|")));
      }
    }
    return List.of();
  }
}
