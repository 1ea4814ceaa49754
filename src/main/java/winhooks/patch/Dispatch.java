package winhooks.patch;

import winhooks.shell.syntax.Quoting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Launch;
import winhooks.diagnosis.Route;
import winhooks.environment.Layer;
import winhooks.paths.Spelling;

/**
 * The forms in which a declaration names a wrapper in one folder. Open sessions and stored plugins
 * hold these forms, so they never change.
 *
 * @param shell how a command in shell form names {@code run-hook.cmd}
 * @param exec the same for exec form, without braces, which Claude Code would replace as text
 * @param starters how an argument names the folder
 */
record Dispatch(String shell, String exec, String starters) {
  /** The space makes Claude Code quote an argument, and Git Bash then expands no pattern in it. */
  private static final String SHIELD = "= ";

  private static final int BASH_ARGUMENTS = 3;

  /**
   * Where a command names a wrapper. The user may have written more around it.
   *
   * @param file the wrapper's file: its name, with an extension when Python or Node runs it
   */
  record Use(String name, String file, int start, int end) {}

  /** A command with its arguments, which are null in shell form. */
  record Form(String command, @Nullable List<String> arguments) {
    String identity() {
      return arguments == null ? command : command + "\0" + String.join("\0", arguments);
    }
  }

  static Dispatch inPlugin(String folder) {
    String rest = "/" + folder + "/run-hook.cmd\" ";
    return new Dispatch(
        ". \"${CLAUDE_PLUGIN_ROOT}" + rest,
        ". \"$CLAUDE_PLUGIN_ROOT" + rest,
        "${CLAUDE_PLUGIN_ROOT}/" + folder + "/");
  }

  static Dispatch at(Path folder) {
    String call = ". \"" + Quoting.insideDoubleQuotes(Spelling.mixed(folder)) + "/run-hook.cmd\" ";
    return new Dispatch(call, call, Spelling.mixed(folder) + "/");
  }

  static String fileOf(String name, Route route) {
    return name
        + (route instanceof Route.Direct direct
            ? (direct.layer() == Layer.PYTHON ? ".py" : ".cjs")
            : "");
  }

  Form form(String name, Route route, boolean windows) {
    List<String> arguments = new ArrayList<>();
    if (route instanceof Route.Direct direct) {
      arguments.addAll(direct.options());
      arguments.addAll(
          direct.layer() == Layer.PYTHON ? List.of("-X", "utf8") : List.of("--require"));
      arguments.add(starters + fileOf(name, route));
      arguments.addAll(direct.arguments());
      return new Form(direct.program(), arguments);
    }
    if (route instanceof Route.ThroughBash bash) {
      arguments.addAll(List.of("-c", exec + name + " \"$@\"", "win-hooks"));
      for (String argument : bash.arguments()) {
        arguments.add(SHIELD + (windows ? doubleBackslashRuns(argument) : argument));
      }
      return new Form(bash.bash().toString(), arguments);
    }
    return new Form(shell + name, null);
  }

  /**
   * Git Bash reads two backslashes as one, except before a quote or the end, where Windows doubles
   * them.
   */
  private static String doubleBackslashRuns(String argument) {
    return argument.contains("\\\\") ? argument.replaceAll("\\\\{2,}+(?=[^\"])", "$0$0") : argument;
  }

  /** The arguments of a patched entry without those that we put in. */
  List<String> withoutOurs(Launch patched, Use use) {
    List<String> all = new ArrayList<>(patched.arguments());
    int starter = all.indexOf(starters + use.file);
    if (starter >= 0) {
      all.subList(Math.max(0, starter - (use.file.endsWith(".py") ? 2 : 1)), starter + 1).clear();
      return all;
    }
    List<String> own = new ArrayList<>();
    for (String argument : all.subList(Math.min(all.size(), BASH_ARGUMENTS), all.size())) {
      own.add(
          argument.startsWith(SHIELD)
              ? argument.substring(SHIELD.length()).replaceAll("(\\\\{2,})\\1(?=[^\"\\\\])", "$1")
              : argument);
    }
    return own;
  }

  @Nullable Use in(Launch launch) {
    if (!launch.isExecForm()) {
      return after(shell, launch.command());
    }
    List<String> arguments = launch.arguments();
    Use use = arguments.size() > 1 ? after(exec, arguments.get(1)) : null;
    for (String argument : use == null ? arguments : List.<String>of()) {
      Use starter = argument.startsWith(starters) ? after(starters, argument) : null;
      if (starter != null && List.of(".py", ".cjs").contains(argument.substring(starter.end))) {
        return new Use(starter.name, argument.substring(starters.length()), 0, argument.length());
      }
    }
    return use;
  }

  private static @Nullable Use after(String prefix, String text) {
    int start = text.indexOf(prefix);
    if (start < 0) {
      return null;
    }
    int end = start + prefix.length();
    while (end < text.length() && WrapperNames.isNameCharacter(text.charAt(end))) {
      end++;
    }
    String name = text.substring(start + prefix.length(), end);
    return WrapperNames.isName(name) ? new Use(name, name, start, end) : null;
  }
}
