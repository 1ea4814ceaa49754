package winhooks.command;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Word;
import winhooks.text.Texts;

/**
 * Translates between exec form and the command line that does exactly the same, so that one set of
 * rules serves both. Text is quoted, and placeholders become quoted variables.
 */
public final class ExecLine {
  private static final String USER_CONFIG = "${user_config.";

  private ExecLine() {}

  /**
   * A hook's placeholders that only Claude Code can resolve. The line reads them as $1, $2 and on.
   */
  public static List<String> userValues(Entry entry) {
    Set<String> found = new LinkedHashSet<>();
    String text =
        entry instanceof Handler && entry.launch().isExecForm() ? entry.launch().identity() : "";
    for (int at = text.indexOf(USER_CONFIG); at >= 0; at = text.indexOf(USER_CONFIG, at + 1)) {
      int close = text.indexOf('}', at);
      if (close > 0 && Quoting.isPlain(text.substring(at + 2, close))) {
        found.add(text.substring(at, close + 1));
      }
    }
    return List.copyOf(found);
  }

  public static String of(Entry entry) {
    List<String> values = userValues(entry);
    String program = entry instanceof Handler ? entry.launch().command() : entry.launch().program();
    StringJoiner line = new StringJoiner(" ").add(word(program, values));
    for (String argument : entry.launch().arguments()) {
      line.add(word(argument, values));
    }
    return line.toString();
  }

  private static String word(String text, List<String> values) {
    StringBuilder quoted = new StringBuilder("\"");
    int copied = 0;
    for (int at = text.indexOf("${"); at >= 0; at = text.indexOf("${", at + 1)) {
      String placeholder = text.substring(at, Math.max(at + 2, text.indexOf('}', at) + 1));
      String name = placeholder.substring(2, Math.max(2, placeholder.length() - 1));
      int index = values.indexOf(placeholder);
      if (index >= 0 || PathVariables.PLACEHOLDERS.contains(name)) {
        quoted.append(Quoting.insideDoubleQuotes(text.substring(copied, at)));
        quoted.append(index >= 0 ? "${" + (index + 1) + "}" : placeholder);
        copied = at + placeholder.length();
      }
    }
    return copied == 0
        ? Quoting.word(text)
        : quoted.append(Quoting.insideDoubleQuotes(text.substring(copied))).append('"').toString();
  }

  /** A word as an argument in exec form. Null when only a shell could work out its value. */
  public static @Nullable String argument(Word word, Entry entry) {
    List<String> values = userValues(entry);
    StringBuilder text = new StringBuilder();
    for (Part part : word.parts()) {
      if (part instanceof Part.Literal literal && !needsShell(literal)) {
        text.append(literal.text());
      } else if (part instanceof Part.Parameter variable
          && (variable.operand() == null || variable.hasDefault())
          && PathVariables.PLACEHOLDERS.contains(variable.name())) {
        text.append("${").append(variable.name()).append('}');
      } else if (part instanceof Part.Parameter variable
          && isNumberUpTo(variable.name(), values.size())) {
        text.append(values.get(Integer.parseInt(variable.name()) - 1));
      } else {
        return null;
      }
    }
    return text.toString();
  }

  private static boolean needsShell(Part.Literal literal) {
    return literal.quote() == Part.Quote.ANSI
        || (literal.quote() == Part.Quote.NONE
            && (literal.text().startsWith("~")
                || Texts.containsAny(literal.text(), List.of("*", "?", "[", "{"))));
  }

  private static boolean isNumberUpTo(String name, int last) {
    return name.matches("[1-9][0-9]?") && Integer.parseInt(name) <= last;
  }
}
