package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.text.Edit;
import winhooks.text.Texts;

/**
 * Quotes a plugin's folder where Claude Code runs or matches it straight from Markdown: in inline
 * commands and in {@code allowed-tools}. No line is added or removed.
 */
public final class MarkdownQuotes {
  private static final Pattern PATH =
      Pattern.compile("(?<=[\\s`(=])(\\$\\{CLAUDE_(?:PLUGIN_ROOT|SKILL_DIR)})([\\w./-]*)");
  private static final Pattern INLINE =
      Pattern.compile(
          "(?<!\\S)!(`[^`\\n]+`)|^```!(\\s*\\n.*?\\n)```", Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern RULES = Pattern.compile("(?m)^allowed-tools:.*(?:\\R[ \\t-].*)*");
  private static final Pattern RULE = Pattern.compile("\\bBash\\([^)\\n]*");

  private MarkdownQuotes() {}

  static List<Edit> edits(String text) {
    List<Edit> edits = inCommands(text);
    edits.addAll(inRules(text));
    return edits;
  }

  private static List<Edit> inCommands(String text) {
    List<Edit> edits = new ArrayList<>();
    if (!text.contains("${CLAUDE_")) {
      return edits;
    }
    for (Matcher inline = INLINE.matcher(text);
        (text.contains("!`") || text.contains("```!")) && inline.find(); ) {
      int group = inline.group(1) != null ? 1 : 2;
      for (MatchResult path : barePaths(text, inline.start(group), inline.end(group))) {
        edits.add(new Edit(path.start(), path.end(), '"' + path.group() + '"'));
      }
    }
    return edits;
  }

  /** The edits of {@code allowed-tools}. */
  public static List<Edit> inRules(String text) {
    List<Edit> edits = new ArrayList<>();
    String body = Edit.apply(text, inCommands(text));
    Matcher rules =
        RULES
            .matcher(text)
            .region(0, text.startsWith("---") ? Math.max(0, text.indexOf("\n---")) : 0);
    if (rules.find()) {
      for (Matcher rule = RULE.matcher(text).region(rules.start(), rules.end()); rule.find(); ) {
        String before = text.substring(text.lastIndexOf('\n', rule.start()) + 1, rule.start());
        String quote =
            before.replace("\\\"", "").chars().filter(c -> c == '"').count() % 2 == 1
                ? "\\\""
                : "\"";
        barePaths(text, rule.start(), rule.end())
            .forEach(path -> edits.add(inRule(path, quote, text, body)));
      }
    }
    return edits;
  }

  /**
   * With the quotes of the command that it is meant for. A rule for a whole folder has no closing
   * one.
   */
  private static Edit inRule(MatchResult path, String quote, String text, String body) {
    boolean quotesTheFolder =
        body.contains('"' + path.group(1) + '"' + path.group(2))
            && !body.contains('"' + path.group() + '"');
    boolean goesOn = text.startsWith("*", path.end()) || path.group().endsWith("/");
    return new Edit(
        path.start(),
        path.end(),
        quotesTheFolder
            ? quote + path.group(1) + quote + path.group(2)
            : quote + path.group() + (goesOn ? "" : quote));
  }

  /** Those in a range that stand in no quotes, and in no here-document. */
  private static List<MatchResult> barePaths(String text, int start, int end) {
    return PATH.matcher(text)
        .region(start, end)
        .useTransparentBounds(true)
        .results()
        .filter(
            path -> {
              String rest =
                  text.substring(start, path.start())
                      .replaceAll("(?s)\\\\[^\"]|\"[^\"]*\"|'[^']*'", "");
              return !Texts.containsAny(rest, List.of("\"", "'", "<<"));
            })
        .toList();
  }

  /** Takes our edits back, line by line, so that any later edit of the user's stays. */
  static String undo(String current, String backup) {
    String[] before = backup.split("\n", -1);
    String[] after = Edit.apply(backup, edits(backup)).split("\n", -1);
    List<String> lines = new ArrayList<>(List.of(current.split("\n", -1)));
    for (int i = 0; i < before.length; i++) {
      int at = i < lines.size() && lines.get(i).equals(after[i]) ? i : lines.indexOf(after[i]);
      if (at >= 0 && !before[i].equals(after[i])) {
        lines.set(at, before[i]);
      }
    }
    return String.join("\n", lines);
  }

  /** A file as its author wrote it. Latin-1 keeps every byte, whatever the encoding. */
  static String original(byte[] current, Backups backups) {
    byte[] backup = backups.read(Backups.HIDDEN);
    String text = new String(current, StandardCharsets.ISO_8859_1);
    return backup == null ? text : undo(text, new String(backup, StandardCharsets.ISO_8859_1));
  }
}
