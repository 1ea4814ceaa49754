package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Layer;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Word;
import winhooks.text.Edit;

final class SingleQuotedPath extends Rule {
  SingleQuotedPath() {
    super(
        "single-quoted-path",
        "An error that shows ${CLAUDE_PLUGIN_ROOT} itself, in place of a folder.",
        "On Windows the placeholders are environment variables, and single quotes keep bash from"
            + " expanding them.",
        "The single quotes around a path become double quotes. Text and patterns are left alone.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    if (hook.handler.isExecForm()) {
      // Claude Code has put the values in, whatever the quotes.
      return List.of();
    }
    List<@Nullable Edit> edits = new ArrayList<>();
    for (Layer layer : hook.layers) {
      for (Command command : layer.script().commands()) {
        inlineCode(layer, command, edits);
        for (Word word : pathWords(command)) {
          for (Part part : word.parts()) {
            boolean whole = command.name().equals("cd") || word.assigns() != null;
            edits.add(part.quote() == Part.Quote.SINGLE ? requote(layer, part, word, whole) : null);
          }
        }
      }
    }
    return rewriting("a path placeholder stands in single quotes, where it does not expand", edits);
  }

  /**
   * Such as {@code node -e 'require("${CLAUDE_PLUGIN_ROOT}/a.js")'}: a path in a string literal.
   */
  private static void inlineCode(Layer layer, Command command, List<@Nullable Edit> edits) {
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
              && !layer.isExpandedOutside(start)
              && !text.contains("process.env")
              && !text.contains("environ")) {
            edits.add(
                layer.replace(start, start + placeholder.length(), "'\"" + placeholder + "\"'"));
          }
        }
      }
    }
  }

  private static List<Word> pathWords(Command command) {
    List<Word> words = new ArrayList<>(command.assignments());
    Invocation invocation = Invocation.of(command);
    Word code = invocation == null ? null : invocation.shellCode();
    for (Word word : PathVariables.takesText(command) ? List.<Word>of() : command.words()) {
      if (code == null || code.start() != word.start()) {
        words.add(word);
      }
    }
    words.addAll(command.files());
    return words;
  }

  private static @Nullable Edit requote(Layer layer, Part part, Word word, boolean mayStandAlone) {
    String source = layer.script().text();
    String text = source.substring(part.start(), part.end());
    int at = text.indexOf('$');
    String before =
        at < 0 ? "" : source.substring(word.start(), part.start() - 1) + text.substring(0, at);
    boolean startsPath = before.isEmpty() || (before.endsWith("=") && !before.contains(" "));
    if (at < 0 || !startsPath || layer.isExpandedOutside(part.start() + at)) {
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
          return layer.replace(part.start() - 1, part.end() + 1, "\"" + quoted + "\"");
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
