package winhooks.rules.script;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.flow.Origins;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.text.Texts;

public final class ProjectFolderName extends Rule {
  /** Such as <code>${dir//\//-}</code>. */
  private static final Pattern IN_BRACES =
      Pattern.compile("\\$\\{(?<name>\\w+)//(?<from>[^}\\n]{1,30})/-}");

  /** Such as {@code pwd | sed 's|/|-|g'} or {@code echo "$dir" | tr / -}. */
  private static final Pattern THROUGH_A_FILTER =
      Pattern.compile(
          "(?:\\bpwd|\\$\\{?(?<name>\\w+))\\b[^|\\n]{0,30}"
              + "\\| *(?:sed|tr)\\b(?<from>[^|\\n]{0,3}.{0,40}?)[/|#' ]-[/|#'\" )]");

  private static final PerScript<OptionalInt> BUILDS_THE_NAME =
      new PerScript<>(ProjectFolderName::find);

  public ProjectFolderName() {
    super(
        RuleText.named("project-folder-name")
            .withSymptom("A script finds no transcripts or memory in ~/.claude/projects.")
            .withCause(
                "Claude Code names a project's folder after C:\\Users, which gives C--Users. From"
                    + " pwd, a script gets -c-Users, and C:-Users if it replaces only slashes.")
            .withRepair(
                "In bash, only the plugin's author can mend this. The Python and Node layers find"
                    + " the folder."));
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
            needsUser("a script builds Claude Code's name for the project's folder as on Unix")
                .at(reach.place(level, offset.getAsInt()))
                .askAuthor("Take the folder of the event's transcript_path."));
      }
    }
    return List.of();
  }

  private static OptionalInt find(Script script) {
    Origins origins = new Origins(List.of(script));
    Set<String> likePwd = origins.startingWith(Set.of("PWD"));
    Set<String> withDrive = origins.fedBy(Set.of("cwd", "toplevel"), Set.of("CLAUDE_PROJECT_DIR"));
    String text = script.text();
    for (Pattern pattern : List.of(IN_BRACES, THROUGH_A_FILTER)) {
      for (Matcher use = pattern.matcher(text); use.find(); ) {
        String name = Objects.requireNonNullElse(use.group("name"), "PWD");
        // From C:/a, the name comes out right if the colon is replaced too.
        boolean keepsColon = !Texts.containsAny(use.group("from"), List.of(":", "[^", "[!", "-c"));
        boolean inComment =
            text.substring(text.lastIndexOf('\n', use.start()) + 1, use.start())
                .stripLeading()
                .startsWith("#");
        if (!inComment && (likePwd.contains(name) || (withDrive.contains(name) && keepsColon))) {
          return OptionalInt.of(use.start());
        }
      }
    }
    return OptionalInt.empty();
  }
}
