package winhooks.scripts;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import winhooks.shell.Invocation;
import winhooks.shell.Word;

/**
 * Finds the programs with which a hook's shell code runs the project's own tests, linters and
 * builds.
 */
public final class ProjectTools {
  private static final Set<String> TOOLS =
      Set.of(
          "black cargo flake8 go gradle isort just make mvn mypy nox pre-commit pylint pyright pytest ruff tox unittest"
              .split(" "));

  /** These start the program that follows their own options. */
  private static final Set<String> PREFIXES = Set.of("timeout", "env", "nohup", "xargs");

  private ProjectTools() {}

  /**
   * The programs that run today and are called by name, and the Python modules among those tools.
   */
  public static Set<String> of(Subject subject) {
    Set<String> names = new LinkedHashSet<>();
    Reach reach = subject.reach();
    for (Call call : reach.calls) {
      String name = String.valueOf(call.name());
      String first = call.command().name();
      List<Word> arguments = call.invocation().arguments();
      String module =
          arguments.size() > 1 && arguments.get(0).is("-m") ? arguments.get(1).leadingText() : "";
      boolean interpreter = Invocation.isPython(name) || name.equals("sh") || name.equals("node");
      boolean onProject =
          interpreter
              ? TOOLS.contains(module) || runsAProjectScript(call, reach)
              : TOOLS.contains(name);
      // As a function, the name would change the answer of a look-up.
      if (onProject
          && (first.equals(name) || PREFIXES.contains(first))
          && !Lookups.of(reach, name).isRead()
          && !Lookups.of(reach, first).isRead()
          && subject.machine().runsToday(name)) {
        names.addAll(List.of(name, first));
        names.addAll(interpreter && TOOLS.contains(module) ? List.of(module) : List.of());
      }
    }
    return names;
  }

  private static boolean runsAProjectScript(Call call, Reach reach) {
    for (Target target : reach.targets) {
      if (target.file() != null
          && target.call().command().equals(call.command())
          && target.use() == Target.Use.INTERPRETED) {
        return false;
      }
    }
    return call.invocation().script() != null;
  }
}
