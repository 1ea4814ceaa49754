package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import winhooks.claude.Plugin;
import winhooks.command.Call;
import winhooks.command.Language;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.paths.Spelling;
import winhooks.shell.Command;
import winhooks.shell.Script;

public final class MissingFile extends Rule {
  public MissingFile() {
    super(
        RuleText.named("missing-file")
            .withSymptom(
                "\"No such file or directory\", \"can't open file\" or \"Cannot find module\".")
            .withCause("The hook runs a file that the plugin does not ship.")
            .withRepair(
                "Update or reinstall the plugin. A hook that gives such a file to Python is not"
                    + " wrapped: Python would exit with 2, which blocks the prompt or the tool"
                    + " call."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Target target : subject.reach().targets()) {
      Call call = target.call();
      boolean absent =
          target.file() == null
              && target.link() == null
              && target.certainty() == Target.Certainty.SURE;
      if (!absent
          || target.use() == Target.Use.ARGUMENT
          || !seen.add(target.path())
          || mayBeAbsent(target)
          || !subject.machine().canSee(target.path())
          || existsOtherwise(subject, target)) {
        continue;
      }

      boolean blocks =
          target.use() == Target.Use.INTERPRETED
              && target.language() == Language.PYTHON
              && !call.isTested();
      findings.add(
          finding(subject.files().plugin(), target.path())
              .at(call.place())
              .by(blocks ? List.of(new Repair.LeaveAlone()) : List.of()));
    }
    return findings;
  }

  private Finding finding(Plugin plugin, Path file) {
    return plugin.origin().isSettings()
        ? needsUser("a file that it runs does not exist: " + file)
            .remedy("Correct the path, or remove the hook.")
        : needsUser(
                "a file that it runs is not shipped: "
                    + Spelling.mixed(plugin.root().relativize(file)))
            .remedy(
                "Update or reinstall the plugin. If the file is still missing, its author must ship"
                    + " it.");
  }

  /** A file that is named twice is probably tested for, or made, before it is run. */
  private static boolean mayBeAbsent(Target target) {
    Call call = target.call();
    Script script = call.level().script();
    String name = target.word().trailingText();
    name =
        name.contains("/")
            ? name.substring(name.lastIndexOf('/'))
            : script.source(target.word()).replace("\"", "");
    String before = script.text().substring(0, call.command().start());
    for (Command.Condition test = call.command().condition(); test != null; test = test.outer()) {
      if (!test.source(script).startsWith("cd ") || test.source(script).contains("&&")) {
        return true;
      }
    }
    boolean handled = call.isTested() && !call.isInCommand();
    return before.contains(name)
        || handled
        || call.otherPlatform()
        || call.command().function() != null
        || call.level().carrier() != null;
  }

  /** Bash adds .exe, Node adds .js, and a pattern may match. */
  private static boolean existsOtherwise(Subject subject, Target target) {
    String name = String.valueOf(target.path().getFileName());
    String extension = target.use() == Target.Use.EXECUTED ? ".exe" : ".js";
    return target.call().level().script().source(target.word()).matches("(?s).*[*?,].*")
        || subject.files().get(target.path().resolveSibling(name + extension)) != null;
  }
}
