package winhooks.reach;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import winhooks.shell.syntax.Quoting;

/**
 * Finds the programs with which a hook's shell code runs the project's own tests, linters and
 * builds.
 */
public final class ProjectTools {
  private static final Set<String> TOOLS =
      Set.of("cargo", "go", "gradle", "just", "make", "mvn", "pnpm");

  /** These start the program that follows their own options. */
  private static final Set<String> PREFIXES = Set.of("timeout", "env", "nohup", "xargs");

  private ProjectTools() {}

  /**
   * Builds and {@code sh} scripts, which load no layer that could step aside: programs that run
   * today and are called by name, and relative paths such as {@code ./gradlew}.
   */
  public static Set<String> of(Subject subject) {
    Set<String> names = new LinkedHashSet<>();
    Reach reach = subject.reach();
    // As a function, a background job would get another process id than its program.
    if (reach.shellHas("$!")) {
      return names;
    }
    for (Call call : reach.calls) {
      String name = String.valueOf(call.name());
      String first = call.command().name();
      boolean onProject =
          TOOLS.contains(name)
              || (name.equals("sh") && call.invocation().script() != null && !isOwn(call, reach));
      // As a function, the name would change the answer of a look-up.
      if (onProject
          && (first.equals(name) || PREFIXES.contains(first))
          && !Lookups.of(reach, name).isRead()
          && !Lookups.of(reach, first).isRead()
          && subject.machine().runsToday(name)) {
        names.addAll(List.of(name, first));
      }
      if (first.contains("/")
          && !first.startsWith("/")
          && Quoting.isPlain(first)
          && !first.contains(":")
          && !isOwn(call, reach)) {
        names.add(first);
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

  /**
   * The languages in which it starts a script that is not the plugin's. Only their loaders can take
   * win-hooks out again.
   */
  public static Set<Language> interpreters(Reach reach) {
    Set<Language> languages = EnumSet.noneOf(Language.class);
    for (Call call : reach.calls) {
      Language language = Language.ofInterpreter(call.invocation().name());
      if (language.isCode() && call.invocation().script() != null && !isOwn(call, reach)) {
        languages.add(language);
      }
    }
    return languages;
  }
}
