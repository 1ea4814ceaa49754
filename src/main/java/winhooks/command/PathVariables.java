package winhooks.command;

import java.util.List;
import winhooks.claude.Plugin;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Word;

/** The variables that hold a folder when a hook starts. */
public final class PathVariables {
  public static final List<String> PLACEHOLDERS =
      List.of("CLAUDE_PLUGIN_ROOT", "CLAUDE_PLUGIN_DATA", "CLAUDE_PROJECT_DIR");

  /** Codex sets these too. Under Claude Code they are ordinary variables. */
  public static final List<String> OF_CODEX = List.of("PLUGIN_ROOT", "PLUGIN_DATA");

  static final List<String> UNDER_HOME = List.of("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA");

  private PathVariables() {}

  public static boolean contains(String name) {
    return PLACEHOLDERS.contains(name) || UNDER_HOME.contains(name);
  }

  /** Whether a word starts in the project or the home folder, and so not in the plugin. */
  static boolean leadsOut(Word word) {
    return !word.parts().isEmpty()
        && word.parts().get(0) instanceof Part.Parameter first
        && contains(first.name())
        && !first.name().equals("CLAUDE_PLUGIN_ROOT");
  }

  /**
   * Whether its value can hold a space. The project's always can, since any folder may be opened.
   */
  static boolean splits(String name, Subject subject) {
    Plugin plugin = subject.files().plugin();
    boolean own = !plugin.origin().isSettings();
    boolean home = subject.machine().splits(subject.machine().home());
    return switch (name) {
      case "CLAUDE_PROJECT_DIR", "PWD" -> true;
      case "CLAUDE_PLUGIN_ROOT" -> own && subject.machine().splits(plugin.root());
      case "PLUGIN_ROOT", "PLUGIN_DATA" -> plugin.origin() == Plugin.Origin.CODEX;
      case "CLAUDE_PLUGIN_DATA" -> own && (home || subject.machine().splits(plugin.root()));
      case "CLAUDE_ENV_FILE" -> home;
      default -> home && UNDER_HOME.contains(name);
    };
  }

  /** Programs whose arguments are text or patterns, where a path-like word may be meant as is. */
  public static boolean takesText(Command command) {
    Invocation invocation = Invocation.of(command);
    return invocation != null
        && List.of("echo", "printf", "grep", "egrep", "rg", "sed", "awk", "jq", "tr", "envsubst")
            .contains(invocation.name());
  }
}
