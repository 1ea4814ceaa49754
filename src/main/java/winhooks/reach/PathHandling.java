package winhooks.reach;

import winhooks.shell.syntax.ShellLevel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.text.Place;
import winhooks.text.Texts;

/**
 * What a hook's scripts assume about the paths in their event, and about the project's folder.
 *
 * @param place the first statement that wants slashes; null in the hook's own command
 * @param beyondRepair a statement that looks for slashes in a path that has to keep its backslashes
 */
public record PathHandling(
    Set<PathHandling.Habit> habits, @Nullable Place place, @Nullable Place beyondRepair) {
  /** One thing that some statement does with such a path. */
  public enum Habit {
    SHELL_WANTS_SLASHES,
    CODE_WANTS_SLASHES,
    /** It tests the path for being absolute, or for being the root. */
    WANTS_LEADING_SLASH,
    KNOWS_BACKSLASHES,
    /** It compares the path with one that Windows gave it, such as {@code os.getcwd()}. */
    COMPARES_NATIVELY,
    /** Shell code takes the path out of the event, or keeps the event from Python and Node. */
    SHELL_READS_IT,
    STORES_IT,
    /** It makes a key of the path, or seeks it among stored ones. */
    LOOKS_IT_UP
  }

  private static final PathHandling NONE = new PathHandling(Set.of(), null, null);
  private static final List<String> FIELDS =
      List.of(
          "file_path",
          "filePath",
          "notebook_path",
          "transcript_path",
          "agent_transcript_path",
          "cwd");
  private static final List<String> HANDED_BACK =
      List.of("updatedInput", "watchPaths", "worktreePath", "updatedMCPToolOutput");

  public boolean has(Habit habit) {
    return habits.contains(habit);
  }

  /** With the habits of another hook, which has to see the same spelling. */
  public PathHandling plus(PathHandling other) {
    Set<Habit> all = new HashSet<>(habits);
    all.addAll(other.habits);
    return new PathHandling(Set.copyOf(all), place == null ? other.place : place, beyondRepair);
  }

  /** For the event's path fields. */
  public static PathHandling ofEvent(Reach reach) {
    String all = allText(reach).replace(".cwd()", "").replace("getcwd", "").replace("cwd=", "");
    Set<String> origins = new HashSet<>();
    for (String field : FIELDS) {
      origins.addAll(all.contains(field) ? List.of(field) : List.of());
    }
    if (Texts.containsAny(all, List.of("tool_input.path", "tool_input?.path", "\"path\"", "'path'"))
        && all.contains("tool_input")) {
      origins.add("tool_input");
    }
    // A shell script may also match the whole event, as in case $(cat) in */.ssh/*).
    if (all.contains("$(cat") && all.contains("*/")) {
      origins.add("cat");
    }
    if (origins.isEmpty()) {
      return NONE;
    }
    PathHandling found = new PathStatements(reach, origins, true).judge();
    return readsStdinInCode(reach)
        ? found
        : found.plus(new PathHandling(Set.of(Habit.SHELL_READS_IT), null, null));
  }

  /** If not, the shell hands the event over in a variable, an argument or a file. */
  private static boolean readsStdinInCode(Reach reach) {
    for (Code code : reach.code) {
      if (Texts.containsAny(code.source().text(), List.of("stdin", "input(", "(0", "/fd/0"))) {
        return true;
      }
    }
    return reach.calls.size() < 2;
  }

  /** For {@code CLAUDE_PROJECT_DIR}, which has slashes already, but starts with a drive letter. */
  public static PathHandling ofProject(Reach reach) {
    return allText(reach).contains("CLAUDE_PROJECT_DIR")
        ? new PathStatements(reach, Set.of("CLAUDE_PROJECT_DIR"), false).judge()
        : NONE;
  }

  /** Whether the hook's reply can hold a path that Claude Code goes on to use. */
  public static boolean handsPathsBack(Reach reach) {
    return Texts.containsAny(allText(reach), HANDED_BACK);
  }

  private static String allText(Reach reach) {
    StringBuilder all = new StringBuilder();
    for (ShellLevel level : reach.levels) {
      all.append(level.script().text()).append('\n');
    }
    for (Code code : reach.code) {
      all.append(code.source().text()).append('\n');
    }
    return all.toString();
  }
}
