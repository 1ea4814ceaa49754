package winhooks.paths;

import java.util.List;
import java.util.regex.Pattern;

/** Removes what copying adds to a path: quotes, spaces and the escapes of JSON or a shell. */
final class PastedText {
  /**
   * Explorer's Properties dialog puts an invisible direction mark before a path. Double quotes need
   * no partner: no Windows name has one, and {@code "C:\dir\"} often arrives with only the last.
   */
  private static final String EDGE = "[\\s\"\\u00A0\\u200E\\u200F\\u202A-\\u202E\\uFEFF]";

  private static final Pattern EDGES = Pattern.compile("^" + EDGE + "++|" + EDGE + "++$");
  private static final List<String> QUOTES = List.of("''", "``", "\u2018\u2019", "\u201C\u201D");
  private static final Pattern POSIX_START = Pattern.compile("(?:~|\\.\\.?|\\$\\{?HOME}?)?/");
  private static final Pattern SHELL_ESCAPE = Pattern.compile("\\\\([ ()&'\\[\\]])");

  private PastedText() {}

  static String clean(String pasted) throws Refusal {
    String text = unquote(pasted);
    if (text.isEmpty()) {
      throw new Refusal("the path is empty", "Give a path such as C:\\Users or /c/Users");
    }
    if (text.startsWith("\\\\\\\\")) {
      return text.replace("\\\\", "\\");
    }
    if (POSIX_START.matcher(text).lookingAt()) {
      String unescaped = SHELL_ESCAPE.matcher(text).replaceAll("$1");
      // With another backslash left over, they are all separators.
      return unescaped.contains("\\") ? text : unescaped;
    }
    return text;
  }

  private static String unquote(String pasted) {
    String text = trim(pasted);
    while (isQuoted(text)) {
      text = trim(text.substring(1, text.length() - 1));
    }
    // A shell user may quote just a part, as in "$HOME"/bin or /c/"Program Files"/Git.
    return text.replace("\"/", "/").replace("/\"", "/").replace("\"\\", "\\").replace("\\\"", "\\");
  }

  private static String trim(String text) {
    return EDGES.matcher(text).replaceAll("");
  }

  private static boolean isQuoted(String text) {
    return text.length() > 1
        && QUOTES.contains("" + text.charAt(0) + text.charAt(text.length() - 1));
  }
}
