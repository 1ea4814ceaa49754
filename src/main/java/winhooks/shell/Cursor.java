package winhooks.shell;

import winhooks.text.Limits;

/** The reading position that the lexer and the parser share. */
final class Cursor {
  static final char END = '\0';

  final String text;
  int at;
  int limit;
  private int depth;

  Cursor(String text) {
    this.text = text;
    this.limit = text.length();
  }

  boolean done() {
    return at >= limit;
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return at + ahead < limit ? text.charAt(at + ahead) : END;
  }

  boolean sees(String token) {
    return at + token.length() <= limit && text.startsWith(token, at);
  }

  boolean take(String token) {
    boolean seen = sees(token);
    if (seen) {
      at += token.length();
    }
    return seen;
  }

  void expect(String token) throws Unparsable {
    if (!take(token)) {
      throw new Unparsable("a " + token + " is missing");
    }
  }

  /** The next {@code c} from here, or the limit. */
  int find(char c) {
    int found = at;
    while (found < limit && text.charAt(found) != c) {
      found++;
    }
    return found;
  }

  /** Skips spaces, joined lines and a comment, but no newline. */
  void skipBlanks() {
    while (take(" ") || take("\t") || take("\\\n")) {
      // The condition has already moved the cursor.
    }
    if (peek() == '#') {
      at = find('\n');
    }
  }

  void descend() throws Unparsable {
    if (++depth > Limits.SHELL_DEPTH) {
      throw new Unparsable("it is nested deeper than the limit of " + Limits.SHELL_DEPTH);
    }
  }

  void ascend() {
    depth--;
  }

  static boolean endsWord(char c) {
    return c == END || " \t\n;&|()<>".indexOf(c) >= 0;
  }
}
