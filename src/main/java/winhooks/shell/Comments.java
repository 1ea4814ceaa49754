package winhooks.shell;

import java.util.Arrays;

/** Takes the comments out of shell text, without a parse. */
public final class Comments {
  private Comments() {}

  /**
   * Offsets stay as they are, and a wrapped line becomes one line. Quotes are counted line by line,
   * so one misreading stays local.
   */
  public static String blank(String script) {
    char[] text = script.toCharArray();
    char quote = 0;
    for (int at = 0; at < text.length; at++) {
      char c = text[at];
      if (c == '\n') {
        quote = 0;
      } else if (c == '\\' && at + 1 < text.length && text[at + 1] == '\n') {
        text[at] = ' ';
        text[++at] = ' ';
      } else if (c == '\\' && quote != '\'') {
        at++;
      } else if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || c == '\'') {
        quote = c;
      } else if (c == '#' && (at == 0 || Character.isWhitespace(text[at - 1]))) {
        int end = script.indexOf('\n', at) < 0 ? text.length : script.indexOf('\n', at);
        Arrays.fill(text, at, end, ' ');
        at = end - 1;
      }
    }
    return new String(text);
  }
}
