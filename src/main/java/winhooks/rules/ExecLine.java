package winhooks.rules;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import winhooks.claude.Handler;
import winhooks.shell.Quoting;

/**
 * The command line that does exactly what a handler in exec form does. Its text is quoted, and
 * placeholders become quoted variables, so no value is ever parsed.
 */
public final class ExecLine {
  private static final String USER_CONFIG = "${user_config.";

  private ExecLine() {}

  /** The placeholders that only Claude Code can resolve. The line reads them as $1, $2 and on. */
  public static List<String> userValues(Handler handler) {
    Set<String> found = new LinkedHashSet<>();
    String text = handler.identity();
    for (int at = text.indexOf(USER_CONFIG); at >= 0; at = text.indexOf(USER_CONFIG, at + 1)) {
      int close = text.indexOf('}', at);
      if (close > 0 && Quoting.isPlain(text.substring(at + 2, close))) {
        found.add(text.substring(at, close + 1));
      }
    }
    return List.copyOf(found);
  }

  static String of(Handler handler) {
    List<String> values = userValues(handler);
    StringJoiner line = new StringJoiner(" ").add(word(handler.command(), values));
    for (String argument : handler.arguments()) {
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
}
