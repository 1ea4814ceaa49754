package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Launch;
import winhooks.diagnosis.Route;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.world.Layer;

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

  /** What bash gets as its own name. The entry's arguments follow it. */
  private static final String BASH_NAME = "win-hooks";

  private static final String FALLBACK = "; else eval '";
  private static final String FALLBACK_END = "'; fi";
  private static final String PYTHON_START = " -X utf8 \"";
  private static final String NODE_START = " --require \"";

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

  /** The folder is spelled with slashes. */
  static Dispatch at(String folder) {
    String call = ". \"" + Quoting.insideDoubleQuotes(folder) + "/run-hook.cmd\" ";
    return new Dispatch(call, call, folder + "/");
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
      return direct(starters + fileOf(name, route), direct);
    }
    if (route instanceof Route.ThroughBash bash) {
      if (bash.shielded()) {
        arguments.add("/usr/bin/bash");
      }
      arguments.addAll(List.of("-c", exec + name + " \"$@\"", BASH_NAME));
      for (String argument : bash.arguments()) {
        arguments.add(SHIELD + (windows ? doubleBackslashRuns(argument) : argument));
      }
      return new Form(bash.program().toString(), arguments);
    }
    return new Form(shell + name, null);
  }

  private static Form direct(String starter, Route.Direct direct) {
    boolean python = direct.layer() == Layer.PYTHON;
    if (direct.shellForm()) {
      StringBuilder command = new StringBuilder(direct.program());
      direct.options().forEach(option -> command.append(" \"").append(option).append('"'));
      command.append(python ? PYTHON_START : NODE_START).append(starter).append('"');
      direct.arguments().forEach(argument -> command.append(" \"").append(argument).append('"'));
      return new Form(command.toString(), null);
    }
    List<String> arguments = new ArrayList<>(direct.options());
    arguments.addAll(python ? List.of("-X", "utf8") : List.of("--require"));
    arguments.add(starter);
    arguments.addAll(direct.arguments());
    return new Form(direct.program(), arguments);
  }

  /**
   * For a folder that is named by its full path. Where that is missing, as after a move or on a Mac
   * with the same settings, the author's command runs.
   */
  Form withFallback(String name, String original) {
    return new Form(
        test() + shell + name + FALLBACK + Quoting.insideSingleQuotes(original) + FALLBACK_END,
        null);
  }

  /** The value of {@code commandWindows}, which Codex gives to PowerShell. */
  Form forCodex(String name, Path bash) {
    String folder = starters.replace("${CLAUDE_PLUGIN_ROOT}", "$env:PLUGIN_ROOT");
    return new Form(
        "& '"
            + Spelling.mixed(bash).replaceAll("['\\u2018-\\u201b]", "$0$0")
            + "' \""
            + folder
            + "run-hook.cmd\" "
            + name,
        null);
  }

  /** Where a hook's {@code commandWindows} is one of ours. */
  @Nullable Use inCodexForm(Launch launch) {
    return after(
        starters.replace("${CLAUDE_PLUGIN_ROOT}", "$env:PLUGIN_ROOT") + "run-hook.cmd\" ",
        launch.node().get(Additions.FOR_CODEX).text());
  }

  private String test() {
    return "if [ -f " + shell.substring(". ".length()) + "]; then ";
  }

  /** Such a form up to the author's command. Null for any other form. */
  static @Nullable String beforeFallback(String command) {
    int start = command.indexOf(FALLBACK);
    return start < 0 ? null : command.substring(0, start + FALLBACK.length());
  }

  /** The author's command in such a form, or null. */
  static @Nullable String fallbackIn(String command, Use use) {
    String text = command.substring(use.start, use.end);
    int start = text.indexOf(FALLBACK);
    return start < 0 || !text.endsWith(FALLBACK_END)
        ? null
        : text.substring(start + FALLBACK.length(), text.length() - FALLBACK_END.length())
            .replace("'\\''", "'");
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
    for (String argument :
        all.subList(
            all.contains(BASH_NAME) ? all.indexOf(BASH_NAME) + 1 : all.size(), all.size())) {
      own.add(
          argument.startsWith(SHIELD)
              ? argument.substring(SHIELD.length()).replaceAll("(\\\\{2,})\\1(?=[^\"\\\\])", "$1")
              : argument);
    }
    return own;
  }

  @Nullable Use in(Launch launch) {
    if (!launch.isExecForm()) {
      return inShellForm(launch.command());
    }
    for (String argument : launch.arguments()) {
      Use use = argument.startsWith(starters) ? starterIn(argument) : after(exec, argument);
      if (use != null) {
        return use;
      }
    }
    return null;
  }

  private @Nullable Use inShellForm(String command) {
    Use use = after(shell, command);
    if (use == null) {
      return command.contains(PYTHON_START + starters) || command.contains(NODE_START + starters)
          ? starterIn(command)
          : null;
    }
    int start = use.start - test().length();
    if (!command.startsWith(test(), start) || !command.startsWith(FALLBACK, use.end)) {
      return use;
    }
    // Every quote of the author's own is escaped, so the first plain one ends the fallback.
    int end = command.indexOf('\'', use.end + FALLBACK.length());
    while (command.startsWith("'\\''", end)) {
      end = command.indexOf('\'', end + "'\\''".length());
    }
    return command.startsWith(FALLBACK_END, end)
        ? new Use(use.name, use.file, start, end + FALLBACK_END.length())
        : use;
  }

  private @Nullable Use starterIn(String text) {
    Use use = after(starters, text);
    for (String extension : List.of(".py", ".cjs")) {
      if (use != null && text.startsWith(extension, use.end)) {
        return new Use(use.name, use.name + extension, 0, text.length());
      }
    }
    return null;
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
