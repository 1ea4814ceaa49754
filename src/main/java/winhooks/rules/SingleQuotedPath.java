package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.command.PathVariables;
import winhooks.command.Subject;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;
import winhooks.text.Edit;

public final class SingleQuotedPath extends Rule {
  public SingleQuotedPath() {
    super(
        RuleText.named("single-quoted-path")
            .withSymptom("An error that shows ${CLAUDE_PLUGIN_ROOT} itself, in place of a folder.")
            .withCause(
                "On Windows the placeholders are environment variables, and single quotes keep bash"
                    + " from expanding them.")
            .withRepair(
                "The single quotes around a path become double quotes. Text and patterns are left"
                    + " alone."));
  }

  @Override
  public boolean editsPortably() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    if (subject.launch().isExecForm()) {
      // Claude Code has put the values in, whatever the quotes.
      return List.of();
    }
    List<@Nullable Edit> edits = new ArrayList<>();
    boolean undecided = false;
    for (ShellLevel level : subject.levels()) {
      for (Command command : level.script().commands()) {
        inlineCode(level, command, edits);
        for (Word word : pathWords(command)) {
          boolean whole = command.name().equals("cd") || word.assigns() != null;
          for (Part part : word.parts()) {
            Edit edit =
                part.quote() == Part.Quote.SINGLE ? requote(level, part, word, whole) : null;
            boolean sure = edit != null && isSurelyAPath(subject, command, word);
            edits.add(sure ? edit : null);
            undecided |= edit != null && !sure && word.leadingText().contains("${");
          }
        }
      }
    }
    List<Finding> findings =
        new ArrayList<>(
            rewriting(
                "a path placeholder stands in single quotes, where it does not expand", edits));
    if (undecided) {
      findings.add(
          advice("a placeholder stands in single quotes, and may be meant as a path or as text")
              .remedy("If it is a path, the hook's author should use double quotes."));
    }
    return findings;
  }

  /**
   * A script may want a variable's name as text, as in {@code deny.sh '$CLAUDE_PROJECT_DIR/.env'}.
   */
  private static boolean isSurelyAPath(Subject subject, Command command, Word word) {
    Invocation invocation = Invocation.of(command);
    List<@Nullable Word> opened = new ArrayList<>(command.files());
    if (invocation != null) {
      opened.add(invocation.program());
      opened.add(invocation.script());
    }
    for (Word file : opened) {
      if (file != null && file.start() == word.start()) {
        return true;
      }
    }
    String text = word.leadingText();
    String root = "${CLAUDE_PLUGIN_ROOT}";
    int at = text.indexOf(root);
    return command.name().equals("cd")
        || (at >= 0 && subject.files().ships(text.substring(at + root.length())));
  }

  /**
   * Such as {@code node -e 'require("${CLAUDE_PLUGIN_ROOT}/a.js")'}: a path in a string literal.
   */
  private static void inlineCode(ShellLevel level, Command command, List<@Nullable Edit> edits) {
    Invocation invocation = Invocation.of(command);
    if (invocation == null
        || !(invocation.name().equals("node") || Invocation.isPython(invocation.name()))
        || invocation.script() != null) {
      return;
    }
    for (Word word : invocation.arguments()) {
      for (Part part : word.parts()) {
        String text =
            part.quote() == Part.Quote.SINGLE && part instanceof Part.Literal literal
                ? literal.text()
                : "";
        for (String name : PathVariables.PLACEHOLDERS) {
          String placeholder = "${" + name + "}";
          int at = text.indexOf("\"" + placeholder + "/");
          int start = part.start() + at + 1;
          if (at >= 0
              && !level.isExpandedOutside(start)
              && !text.contains("process.env")
              && !text.contains("environ")) {
            edits.add(
                level.replace(start, start + placeholder.length(), "'\"" + placeholder + "\"'"));
          }
        }
      }
    }
  }

  private static List<Word> pathWords(Command command) {
    List<Word> words = new ArrayList<>(command.assignments());
    Invocation invocation = Invocation.of(command);
    Word code = invocation == null ? null : invocation.shellCode();
    if (!PathVariables.takesText(command)) {
      for (Word word : command.words()) {
        if (code == null || code.start() != word.start()) {
          words.add(word);
        }
      }
    }
    words.addAll(command.files());
    return words;
  }

  private static @Nullable Edit requote(
      ShellLevel level, Part part, Word word, boolean mayStandAlone) {
    String source = level.script().text();
    String text = source.substring(part.start(), part.end());
    int at = text.indexOf('$');
    String before =
        at < 0 ? "" : source.substring(word.start(), part.start() - 1) + text.substring(0, at);
    boolean startsPath = before.isEmpty() || (before.endsWith("=") && !before.contains(" "));
    if (at < 0 || !startsPath || level.isExpandedOutside(part.start() + at)) {
      return null;
    }
    for (String name : PathVariables.PLACEHOLDERS) {
      for (String spelling : List.of("${" + name + "}", "$" + name, withDefault(text, at, name))) {
        int end = at + spelling.length();
        boolean last = end == text.length();
        boolean path =
            text.startsWith("/", end)
                || text.startsWith("\\", end)
                || (last && (mayStandAlone || source.startsWith("/", part.end() + 1)));
        if (path && text.startsWith(spelling, at)) {
          String quoted =
              Quoting.insideDoubleQuotes(text.substring(0, at))
                  + spelling
                  + Quoting.insideDoubleQuotes(text.substring(end));
          return level.replace(part.start() - 1, part.end() + 1, "\"" + quoted + "\"");
        }
      }
    }
    return null;
  }

  private static String withDefault(String text, int at, String name) {
    String opening = "${" + name + ":-";
    int close = text.startsWith(opening, at) ? text.indexOf('}', at) : -1;
    boolean simple =
        close > 0 && Quoting.isPlain("." + text.substring(at + opening.length(), close));
    return simple ? text.substring(at, close + 1) : "${" + name + "}";
  }
}
