package winhooks.rules.script;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.environment.Supply;
import winhooks.reach.Code;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.ShellLevel;
import winhooks.text.Place;
import winhooks.text.Texts;

public final class UnsetUser extends Rule {
  /** Outside a comment, and without a default. */
  private static final PerScript<Optional<MatchResult>> READS_IT =
      PerScript.firstMatch(
          "USER", Pattern.compile("(?m)^(?![ \\t]*#)[^#\\n]*?(?<!\\\\)(\\$USER\\b|\\$\\{USER})"));

  public UnsetUser() {
    super(
        RuleText.named("unset-user")
            .withSymptom(
                "\"USER: unbound variable\", \"KeyError: 'USER'\", or a name with a gap in it.")
            .withCause("Windows calls the variable USERNAME, and Git Bash sets no USER for a hook.")
            .withRepair(
                "The wrapper sets USER. A script that has a default for it, or reads USERNAME too,"
                    + " is left alone."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    if (!subject.machine().isWindows() || reach.sets("USER")) {
      return List.of();
    }
    for (ShellLevel level : reach.levels()) {
      MatchResult read = READS_IT.in(level).orElse(null);
      if (read != null && !level.contains("USERNAME")) {
        return repair(subject, reach.place(level, read.start(1)), reach.isSure(level));
      }
    }
    for (Code code : reach.code()) {
      for (String form :
          List.of("environ['USER']", "environ[\"USER\"]", "env.USER", "('USER')", "(\"USER\")")) {
        int at = code.contains(form) ? code.source().text().indexOf(form) : -1;
        if (at >= 0
            && !code.contains("USERNAME")
            && !Texts.containsAny(
                new Use(code, at, form).line(),
                List.of("||", "??", " or ", "env.USER_", "USERPROFILE"))) {
          return repair(subject, code.place(at), code.sure());
        }
      }
    }
    return List.of();
  }

  private List<Finding> repair(Subject subject, @Nullable Place place, boolean sure) {
    return List.of(
        repairable("USER is not set on Windows")
            .giving(new Supply.Default("USER", subject.machine().userName()))
            .at(place)
            .precautionIf(!sure)
            .remedy("Use ${USER:-$USERNAME}, getpass.getuser() or os.userInfo().username."));
  }
}
