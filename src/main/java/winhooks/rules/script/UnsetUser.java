package winhooks.rules.script;

import winhooks.reach.Code;
import winhooks.rules.Finding;
import winhooks.reach.Reach;
import winhooks.rules.Rule;
import winhooks.reach.ScriptFile;
import winhooks.shell.syntax.ShellLevel;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.environment.Supply;
import winhooks.text.Place;
import winhooks.text.Texts;

public final class UnsetUser extends Rule {
  public UnsetUser() {
    super(
        "unset-user",
        "\"USER: unbound variable\", \"KeyError: 'USER'\", or a name with a gap in it.",
        "Windows calls the variable USERNAME, and Git Bash sets no USER for a hook.",
        "The wrapper sets USER. A script that has a default for it, or reads USERNAME too, is left"
            + " alone.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    if (!subject.machine().isWindows() || reach.sets("USER")) {
      return List.of();
    }
    for (ShellLevel level : reach.levels()) {
      if (readsWithoutDefault(level.script().text())) {
        ScriptFile file = reach.fileOf(level);
        return repair(
            subject,
            file == null
                ? null
                : file.place(
                    Math.max(file.text().indexOf("$USER"), file.text().indexOf("${USER}"))));
      }
    }
    for (Code code : reach.code()) {
      for (String form :
          List.of("environ['USER']", "environ[\"USER\"]", "env.USER", "('USER')", "(\"USER\")")) {
        int at = code.source().text().indexOf(form);
        if (at >= 0
            && !code.contains("USERNAME")
            && !Texts.containsAny(
                new Use(code, at, form).line(),
                List.of("||", "??", " or ", "env.USER_", "USERPROFILE"))) {
          return repair(subject, code.place(at));
        }
      }
    }
    return List.of();
  }

  private static boolean readsWithoutDefault(String script) {
    return script.contains("USER")
        && !script.contains("USERNAME")
        && (script.contains("${USER}")
            || Texts.words(script.replace("$", " $"), "$").contains("$USER"));
  }

  private List<Finding> repair(Subject subject, @Nullable Place place) {
    return List.of(
        repairable("USER is not set on Windows")
            .giving(new Supply.Default("USER", subject.machine().userName()))
            .at(place)
            .remedy("Use ${USER:-$USERNAME}, getpass.getuser() or os.userInfo().username."));
  }
}
