package winhooks.rules;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Server;
import winhooks.command.PathVariables;
import winhooks.command.Subject;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;
import winhooks.text.Edit;

public final class BackslashPath extends Rule {
  private static final String REASON = "a Windows path is written in a way that bash takes apart";
  private static final int SPACES_IN_A_PATH = 4;

  public BackslashPath() {
    super(
        RuleText.named("backslash-path")
            .withSymptom(
                "\"C:Usersannhook.js: command not found\": a path that has lost its backslashes.")
            .withCause(
                "The command is written for cmd.exe, but Git Bash runs it. Bash drops unquoted"
                    + " backslashes, splits at spaces and does not know %NAME%.")
            .withRepair(
                "Backslashes become slashes, spaces inside the path are escaped, and %NAME% becomes"
                    + " $NAME."));
  }

  @Override
  public boolean isAboutBash() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (subject.entry() instanceof Server) {
      return List.of();
    }
    List<@Nullable Edit> edits = new ArrayList<>();
    for (ShellLevel level : subject.levels()) {
      for (Command command : level.script().commands()) {
        if (!PathVariables.takesText(command)) {
          words(subject, level, command, edits);
        }
        List<Word> others = new ArrayList<>(command.assignments());
        others.addAll(command.files());
        for (Word word : others) {
          if (startsPath(level.script().source(word))) {
            separators(level, word, "/", edits);
            percentVariables(level, word, edits);
          }
        }
      }
    }
    return rewriting(REASON, edits);
  }

  /** Quotes the paths of a command that bash cannot parse, because one holds ( or an apostrophe. */
  public static String quoteDrivePaths(String command) {
    Matcher paths =
        Pattern.compile(
                "(?<![^\\s=])[A-Za-z]:\\\\[^\"<>|&;$\\n]{1,260}?\\.[A-Za-z]\\w{0,3}(?=\\s|$)")
            .matcher(command);
    return paths.replaceAll(
        path -> Matcher.quoteReplacement("\"" + path.group().replace('\\', '/') + "\""));
  }

  public Finding takenApart() {
    return repairable(REASON).by(new Repair.Wrap());
  }

  private static void words(
      Subject subject, ShellLevel level, Command command, List<@Nullable Edit> edits) {
    Invocation invocation = Invocation.of(command);
    if (invocation == null) {
      return;
    }
    // cmd.exe takes a slash for a switch, and expands %NAME% itself.
    boolean forCmd = invocation.name().equalsIgnoreCase("cmd");
    Word script = invocation.script();
    List<Word> words = command.words();
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      String source = level.script().source(word);
      boolean runs = i == 0 || (script != null && script.start() == word.start());
      boolean relativeScript = runs && source.indexOf('\\') > 0 && hasExtension(source);
      if (!startsPath(source) && !relativeScript) {
        continue;
      }
      int last = endOfPath(subject, level.script(), words, i);
      for (int piece = i; piece <= last; piece++) {
        separators(level, words.get(piece), forCmd && i > 0 ? "\\\\" : "/", edits);
        if (piece < last) {
          int gap = words.get(piece).end();
          int next = words.get(piece + 1).start();
          edits.add(level.replace(gap, next, "\\ "));
        }
      }
      if (!forCmd && !subject.launch().isExecForm()) {
        percentVariables(level, word, edits);
      }
    }
  }

  private static boolean startsPath(String source) {
    String text = source.replace("\"", "");
    int equals = text.indexOf('=');
    if (equals > 0 && Quoting.isPlain(text.substring(0, equals))) {
      text = text.substring(equals + 1);
    }
    int end = 0;
    while (end < text.length() && "\\/".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    String head = text.substring(0, end);
    boolean variable =
        (head.startsWith("$") || head.startsWith("%"))
            && PathVariables.contains(
                head.replace("$", "")
                    .replace("%", "")
                    .replace("{", "")
                    .replace("}", "")
                    .toUpperCase(Locale.ROOT));
    boolean drive = head.length() == 2 && head.endsWith(":") && Character.isLetter(head.charAt(0));
    boolean share =
        text.startsWith("\\\\")
            && text.length() > 3
            && Character.isLetter(text.charAt(2))
            && text.indexOf('\\', 3) > 3
            && hasExtension(text);
    // After a slash, a backslash is more likely an escape in a pattern.
    boolean windowsStyle = text.startsWith("\\", end) || head.startsWith("%");
    return share
        || (drive && end < text.length())
        || (windowsStyle && (variable || List.of(".", "..", "~").contains(head)));
  }

  private static boolean hasExtension(String source) {
    int dot = source.lastIndexOf('.');
    return dot > Math.max(source.lastIndexOf('\\'), source.lastIndexOf('/')) + 1;
  }

  /** The last of the words that make one path, as in {@code C:\Program Files\x.exe}. */
  private static int endOfPath(Subject subject, Script script, List<Word> words, int first) {
    String start = script.source(words.get(first));
    if (!start.startsWith(":", 1)
        || start.contains("\"")
        || start.contains("'")
        || hasExtension(start)) {
      return first;
    }
    for (int last = first + 1; last < words.size() && last <= first + SPACES_IN_A_PATH; last++) {
      String next = script.source(words.get(last));
      if (startsPath(next)
          || !Quoting.isPlain(next.replaceAll("[\\\\\\P{ASCII}]", "_"))
          || next.startsWith("-")) {
        break;
      }
      String whole = script.text().substring(words.get(first).start(), words.get(last).end());
      boolean broken = start.contains("\\") && !start.contains("\\\\") && next.indexOf('\\') > 0;
      if ((broken || exists(subject, whole)) && !exists(subject, start + ".exe")) {
        return hasExtension(next)
            ? last
            : Math.max(last, furtherPieces(subject, script, words, first, last));
      }
    }
    return first;
  }

  private static int furtherPieces(
      Subject subject, Script script, List<Word> words, int first, int from) {
    for (int last = from + 1; last < words.size() && last <= from + SPACES_IN_A_PATH; last++) {
      if (exists(
          subject, script.text().substring(words.get(first).start(), words.get(last).end()))) {
        return last;
      }
    }
    return from;
  }

  private static boolean exists(Subject subject, String path) {
    try {
      return Files.isRegularFile(subject.files().project().resolve(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** A backslash before a space or a special character is a real escape, and stays. */
  private static void separators(
      ShellLevel level, Word word, String separator, List<@Nullable Edit> edits) {
    boolean found = false;
    for (Part part : word.parts()) {
      if (part.quote() == Part.Quote.ESCAPE && part instanceof Part.Literal escaped) {
        char c = escaped.text().charAt(0);
        if (Character.isLetterOrDigit(c) || "._-@".indexOf(c) >= 0) {
          edits.add(level.replace(part.start(), part.end(), separator + c));
          found = true;
        }
      }
    }
    if (found && level.script().source(word).startsWith("\\\\")) {
      edits.add(level.replace(word.start(), word.start() + 2, separator + separator));
    }
  }

  private static void percentVariables(ShellLevel level, Word word, List<@Nullable Edit> edits) {
    for (Part part : word.parts()) {
      String text = part instanceof Part.Literal literal ? literal.text() : "";
      int open = text.indexOf('%');
      int close = text.indexOf('%', open + 1);
      String name = close < 0 ? "" : text.substring(open + 1, close).toUpperCase(Locale.ROOT);
      if (PathVariables.contains(name)
          && (part.quote() == Part.Quote.NONE || part.quote() == Part.Quote.DOUBLE)) {
        String quote = part.quote() == Part.Quote.NONE ? "\"" : "";
        edits.add(
            level.replace(
                part.start() + open, part.start() + close + 1, quote + "${" + name + "}" + quote));
      }
    }
  }
}
