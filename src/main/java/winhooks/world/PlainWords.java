package winhooks.world;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.command.Subject;
import winhooks.shell.Comments;

/**
 * The words for which a mend of the bash layer waits, because it costs time. {@code win_hooks_says}
 * asks for them. Too many matches do no harm.
 */
public final class PlainWords {
  public static final Phrase PATH_FIELD =
      Phrase.of(
          "\\b(?:(?:file|notebook|transcript|worktree)_paths?|filePath|cwd)\\b|\\btool_input\\W{1,6}path\\b",
          "_path",
          "filePath",
          "cwd",
          "tool_input");

  private static final Phrase SLASH_PATTERN =
      Phrase.of(
          "\\*['\"]?/[\\w.]|\\bgrep\\b[^|;\\n>]*/|\\bjq\\b[^|;\\n]* -\\w*f\\b", "*", "grep", "jq");
  private static final Pattern NO_PATH =
      Pattern.compile("(?<=[\\s\"'=(])((?:--?[\\w-]+=)?)(/[A-Za-z][\\w-]+)");
  private static final int MOST_NO_PATHS = 200;

  /** What Git Bash has in its root. A word that is the start of one of these would match it too. */
  private static final List<String> FOLDERS =
      List.of(
          "/bin /clangarm64 /cmd /cygdrive /dev /etc /home /mingw64 /mnt /opt /proc /tmp /ucrt64 /usr /var"
              .split(" "));

  /** With one of these in it, even a short command is wrapped. */
  private static final Map<String, Phrase> NEEDING_A_WRAPPER =
      Map.of(
          "jq", Phrase.words("jq"),
          "stdin", Phrase.of("(?<!\\(['\"])/dev/(?:stdin|fd/0)", "/dev/"),
          "stdout", Phrase.words("/dev/stdout", "/dev/fd/1"),
          "stderr", Phrase.words("/dev/stderr", "/dev/fd/2"),
          "venv", Phrase.of("(?i)venv|/bin/(?:activate|pip)", "venv", "VENV", "/bin/"),
          "search-path", Phrase.of("\\bPATH\\+?=", "PATH"));

  private static final Map<String, Phrase> OTHERS =
      Map.of(
          "bun",
          Phrase.words("bun"),
          "cat",
          Phrase.of("\\bcat\\s+[\"$\\w./]", "cat"),
          "git-folder",
          Phrase.words("rev-parse", "worktree"),
          "job",
          Phrase.of("\\$\\{?!(?!\\w)", "$!", "${!"),
          "look-up",
          Phrase.of("(?:\\$\\(|`)\\s*command -v", "command -v"),
          "type-look-up",
          Phrase.words("type -p"),
          "pythonpath",
          Phrase.words("PYTHONPATH"),
          "reply",
          Phrase.words("updatedInput", "watchPaths", "worktreePath", "updatedMCPToolOutput"),
          "venv-scripts",
          Phrase.words("Scripts"));

  private static final Pattern NEEDS_UNIX =
      Pattern.compile(
          "(?s)\\$\\{?(?:USER|PPID)\\b|\\bgrep"
              + " +-\\w*P|\\b(?:grep|sed|awk|cut|tr|wc)\\b.*\\P{ASCII}");

  private PlainWords() {}

  /** Those that a plugin uses. */
  static Set<String> in(List<Wording> shell, List<Wording> all) {
    Set<String> found = new TreeSet<>();
    for (Map<String, Phrase> table : List.of(NEEDING_A_WRAPPER, OTHERS)) {
      table.forEach(
          (word, phrase) -> {
            if (phrase.in(shell) != null) {
              found.add(word);
            }
          });
    }
    // A plugin that names no path may hand the event to a program that expects Windows' own
    // spelling.
    if (PATH_FIELD.in(all) != null || SLASH_PATTERN.in(shell) != null) {
      found.add("event");
    }
    return found;
  }

  /** The starts of words such as /review, which Git Bash would turn into paths. */
  static Set<String> noPaths(List<String> texts) {
    Set<String> starts = new TreeSet<>();
    for (String text : texts) {
      Matcher word = NO_PATH.matcher(text).useTransparentBounds(true);
      for (int at = text.indexOf('/');
          at >= 0 && starts.size() < MOST_NO_PATHS;
          at = text.indexOf('/', at + 1)) {
        int start = at > 0 && text.charAt(at - 1) == '=' ? Math.max(0, at - 40) : at;
        boolean isOne =
            start == at
                ? word.region(at, text.length()).lookingAt()
                : word.region(start, Math.min(text.length(), at + 60)).find();
        if (isOne && FOLDERS.stream().noneMatch(folder -> folder.startsWith(word.group(2)))) {
          starts.add(word.group());
        }
      }
    }
    return starts;
  }

  /** Whether a command that runs no script has use for what a wrapper gives. */
  public static boolean askForAWrapper(Subject subject) {
    String text = Comments.blank(subject.script().text());
    boolean startsAProgram =
        subject.reach().toolCalls().keySet().stream()
            .anyMatch(
                name -> !name.equals("cmd") && subject.machine().tool(name).startsWithoutShell());
    return !subject.launch().isExecForm()
        && (PATH_FIELD.in(text) >= 0
            || SLASH_PATTERN.in(text) >= 0
            || NEEDS_UNIX.matcher(text).find()
            || (startsAProgram && !noPaths(List.of(text.replaceAll("[}\"]/", ""))).isEmpty())
            || NEEDING_A_WRAPPER.values().stream().anyMatch(phrase -> phrase.in(text) >= 0));
  }
}
