package winhooks.scripts;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.ShellLevel;
import winhooks.text.Place;
import winhooks.text.Texts;

/**
 * What a hook's scripts assume about the paths in their event, and about the project's folder.
 *
 * @param slashesOnly the languages in which such a path is matched or split as if it had slashes
 * @param place the first statement that does so; null in the hook's own command
 * @param wantsLeadingSlash whether one is tested for being absolute, or for being the root
 * @param knowsWindows whether a script handles backslashes, or compares with native paths
 * @param isReadByShell whether shell code takes a path out of the event
 * @param normalisedAt where a script gives a path backslashes itself and then looks for slashes
 */
public record PathHandling(
    Set<Language> slashesOnly,
    @Nullable Place place,
    boolean wantsLeadingSlash,
    boolean knowsWindows,
    boolean isReadByShell,
    @Nullable Place normalisedAt) {
  private static final PathHandling NONE =
      new PathHandling(Set.of(), null, false, false, false, null);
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
    return origins.isEmpty() ? NONE : new PathStatements(reach, origins, true).judge();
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
