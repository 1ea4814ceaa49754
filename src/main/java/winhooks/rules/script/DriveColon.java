package winhooks.rules.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import winhooks.environment.Step;
import winhooks.environment.Supply;
import winhooks.reach.PerScript;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.flow.Origins;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;

public final class DriveColon extends Rule {
  private static final Set<String> PLUGIN_FOLDERS =
      Set.of("CLAUDE_PLUGIN_ROOT", "CLAUDE_PLUGIN_DATA", "0", "BASH_SOURCE");
  private static final Set<String> PROJECT_FOLDER = Set.of("CLAUDE_PROJECT_DIR");
  private static final PerScript<List<Word>> SETS_PATH =
      new PerScript<>(DriveColon::definitionsOfPath);

  public DriveColon() {
    super(
        RuleText.named("drive-colon")
            .withSymptom(
                "\"command not found\" for a program that the script has put on its PATH, or \"tar:"
                    + " Cannot connect to C\".")
            .withCause(
                "Claude Code's folders start with C:/. In PATH a colon ends an entry, and to tar it"
                    + " follows a host's name.")
            .withRepair(
                "A hook that puts such a folder into PATH gets it as /c/.... tar is told that its"
                    + " archive is a local file."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = subject.reach();
    if (!subject.machine().isWindows()) {
      return findings;
    }
    if (!reach.callsOf("tar").isEmpty()) {
      findings.add(
          repairable("tar takes C: for a host")
              .giving(new Supply.Default("TAR_OPTIONS", "--force-local"))
              .precautionIf(true));
    }
    for (ShellLevel level : reach.levels()) {
      if (reach.isSure(level) && !SETS_PATH.in(level).isEmpty() && !level.contains("cygpath")) {
        Origins origins = new Origins(List.of(level.script()));
        findings.addAll(
            inPath(reach, level, origins.startingWith(PLUGIN_FOLDERS), Step.RESPELL_ROOT));
        findings.addAll(
            inPath(reach, level, origins.startingWith(PROJECT_FOLDER), Step.RESPELL_PROJECT));
      }
    }
    return findings;
  }

  private List<Finding> inPath(Reach reach, ShellLevel level, Set<String> folders, Step respell) {
    for (Word definition : SETS_PATH.in(level)) {
      String value = level.script().source(definition);
      // Such a value goes through pwd, which writes /c/.
      boolean isRespelled = value.contains("pwd");
      Set<String> names = Origins.variablesIn(value, "");
      if (!isRespelled && !Collections.disjoint(names, folders)) {
        return List.of(
            repairable("the colon of C:/ splits an entry of PATH")
                .giving(respell.with())
                .at(reach.place(level, definition.start()))
                .remedy("Put $(cd \"$folder\" && pwd) into PATH."));
      }
    }
    return List.of();
  }

  private static List<Word> definitionsOfPath(Script script) {
    return script.commands().stream()
        .flatMap(command -> command.definitions().stream())
        .filter(word -> "PATH".equals(word.assigns()))
        .toList();
  }
}
