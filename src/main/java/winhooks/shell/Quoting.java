package winhooks.shell;

/** Turns text into bash source that means exactly that text. */
public final class Quoting {
  private Quoting() {}

  /** One word: bare when that is safe, and otherwise in single quotes. */
  public static String word(String text) {
    if (isPlain(text)) {
      return text;
    }
    // Git Bash drops a carriage return that stands in a script as itself.
    return "'" + insideSingleQuotes(text).replace("\r", "'$'\\r''") + "'";
  }

  public static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Lexer.isNameCharacter(c) && "./:,+-@".indexOf(c) < 0) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  public static String insideSingleQuotes(String text) {
    return text.replace("'", "'\\''");
  }

  public static String insideDoubleQuotes(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\r') {
        out.append("\"$'\\r'\"");
      } else {
        out.append("\"$`\\".indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    return out.toString();
  }

  /** Whether a value would be split, matched against files or parsed again when left unquoted. */
  public static boolean needsQuotes(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (" \t\n*?[]'\"`$&;|()<>".indexOf(value.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }
}
