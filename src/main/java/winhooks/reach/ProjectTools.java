package winhooks.reach;

import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Quoting;
import winhooks.shell.syntax.Word;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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
   * Programs that run today and are called by name, the Python modules among those tools, and
   * relative paths such as {@code ./gradlew}.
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
              ? TOOLS.contains(module)
                  || (call.invocation().script() != null && !isOwn(call, reach))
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
    for (Call call : reach.calls) {
      String path = call.command().name();
      if (path.contains("/")
          && !path.startsWith("/")
          && Quoting.isPlain(path)
          && !path.contains(":")
          && !isOwn(call, reach)) {
        names.add(path);
      }
    }
    return names;
  }

  /** Whether the call runs a script that the plugin ships. */
  private static boolean isOwn(Call call, Reach reach) {
    for (Target target : reach.targets) {
      if (target.file() != null
          && target.call().command().equals(call.command())
          && target.use() != Target.Use.ARGUMENT) {
        return true;
      }
    }
    return false;
  }
}
