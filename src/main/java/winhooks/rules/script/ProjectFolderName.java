package winhooks.rules.script;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.shell.flow.Origins;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.text.Texts;

public final class ProjectFolderName extends Rule {
  /** Such as {@code $(pwd | sed 's|/|-|g')} or <code>${PWD//\//-}</code>. */
  private static final Pattern FROM_PWD =
      Pattern.compile(
          "(?m)^[^#\\n]*?(\\$\\{PWD\\x00*//[^}\\n]{1,30}/-}"
              + "|(?:\\bpwd|\\$\\{?PWD)\\b[^|\\n]{0,30}"
              + "\\| *(?:sed|tr)\\b[^|\\n]{0,3}.{0,40}?[/|#' ]-[/|#'\" )])");

  private static final PerScript<OptionalInt> BUILDS_THE_NAME =
      new PerScript<>(ProjectFolderName::find);

  public ProjectFolderName() {
    super(
        "project-folder-name",
        "A script finds no transcripts or memory in ~/.claude/projects.",
        "Claude Code names a project's folder after C:\\Users, which gives C--Users. From pwd, a"
            + " script gets -c-Users.",
        "Only the plugin's author can mend this.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    if (!subject.machine().isWindows()
        || !reach.shellHas("/projects")
        || reach.mayUse("cygpath")
        || reach.shellHas("pwd -W")) {
      return List.of();
    }
    for (ShellLevel level : reach.levels()) {
      OptionalInt offset = reach.isSure(level) ? BUILDS_THE_NAME.in(level) : OptionalInt.empty();
      if (offset.isPresent()) {
        return List.of(
            needsUser("a script builds Claude Code's name for the project from pwd")
                .at(reach.place(level, offset.getAsInt()))
                .askAuthor("Take the folder of the event's transcript_path."));
      }
    }
    return List.of();
  }

  private static OptionalInt find(Script script) {
    String text = script.text();
    if (!Texts.containsAny(text, List.of("pwd", "PWD"))) {
      return OptionalInt.empty();
    }
    for (String name : new Origins(List.of(script)).startingWith(Set.of("PWD"))) {
      // A variable that holds the folder is renamed to PWD, padded so that offsets stay.
      if (name.length() >= 3) {
        text =
            text.replaceAll(
                "(\\$\\{?)" + Pattern.quote(name) + "\\b",
                "$1PWD" + "\0".repeat(name.length() - 3));
      }
    }
    Matcher name = FROM_PWD.matcher(text);
    return name.find() ? OptionalInt.of(name.start(1)) : OptionalInt.empty();
  }
}
