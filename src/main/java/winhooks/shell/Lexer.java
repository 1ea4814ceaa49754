package winhooks.shell;

import java.util.ArrayList;
import java.util.List;
import winhooks.shell.Part.Literal;
import winhooks.shell.Part.Parameter;
import winhooks.shell.Part.Quote;
import winhooks.shell.Part.Substitution;

/** Reads words. The commands inside a substitution go back to the parser. */
final class Lexer {
  private static final List<String> OPERATORS =
      List.of(":-", ":=", ":+", ":?", "##", "%%", "-", "=", "+", "?", "#", "%");

  private final Cursor in;
  private final Parser parser;

  Lexer(Cursor in, Parser parser) {
    this.in = in;
    this.parser = parser;
  }

  static boolean isNameCharacter(char c) {
    return c == '_' || (c < 128 && Character.isLetterOrDigit(c));
  }

  boolean seesWord() {
    return !Cursor.endsWord(in.peek()) || in.sees("<(") || in.sees(">(");
  }

  Word word() throws Unparsable {
    if (!seesWord()) {
      throw new Unparsable(in.done() ? "it ends too early" : "a " + in.peek() + " is out of place");
    }
    int start = in.at;
    List<Part> parts = new ArrayList<>(2);
    while (true) {
      int from = in.at;
      if (in.take("<(") || in.take(">(")) {
        parts.add(commandsUpToParenthesis(from, Quote.DOUBLE));
      } else if (in.peek() == '(' && "?*+@!".indexOf(in.text.charAt(from - 1)) >= 0) {
        balanced(parts);
      } else if (Cursor.endsWord(in.peek())) {
        return new Word(parts, start, in.at);
      } else {
        unquoted(parts, " \t\n;&|()<>");
      }
    }
  }

  /** Reads up to the cursor's limit as the body of a here-document, for the commands in it. */
  void hereDocument() throws Unparsable {
    List<Part> ignored = new ArrayList<>();
    while (!in.done()) {
      quoted(ignored, "");
    }
  }

  /** Whether the two parentheses here close together, as those of arithmetic do. */
  boolean seesArithmetic() {
    int open = 0;
    for (int i = 1; in.sees("((") && in.peek(i) != Cursor.END; i++) {
      open += in.peek(i) == '(' ? 1 : in.peek(i) == ')' ? -1 : 0;
      if (open == 0) {
        return in.peek(i + 1) == ')';
      }
    }
    return false;
  }

  /** Reads from a parenthesis to its partner: arithmetic, or a group in a pattern. */
  void balanced(List<Part> parts) throws Unparsable {
    in.descend();
    int open = 0;
    do {
      char c = in.peek();
      if (in.done()) {
        throw new Unparsable("a ) is missing");
      } else if (c == '(' || c == ')') {
        open += c == '(' ? 1 : -1;
        parts.add(new Literal(String.valueOf(c), Quote.NONE, in.at, in.at + 1));
        in.at++;
      } else {
        unquoted(parts, "()");
      }
    } while (open > 0);
    in.ascend();
  }

  private void unquoted(List<Part> parts, String stops) throws Unparsable {
    int start = in.at;
    if (in.take("\\\n")) {
      return;
    }
    if (in.take("\\")) {
      if (in.done()) {
        throw new Unparsable("it ends in a backslash");
      }
      parts.add(new Literal(String.valueOf(in.peek()), Quote.ESCAPE, start, ++in.at));
    } else if (in.take("'")) {
      in.at = in.find('\'');
      parts.add(new Literal(in.text.substring(start + 1, in.at), Quote.SINGLE, start + 1, in.at));
      in.expect("'");
    } else if (in.take("$'")) {
      while (!in.done() && in.peek() != '\'') {
        in.at = Math.min(in.limit, in.at + (in.peek() == '\\' ? 2 : 1));
      }
      parts.add(new Literal(in.text.substring(start + 2, in.at), Quote.ANSI, start + 2, in.at));
      in.expect("'");
    } else if (in.take("\"") || in.take("$\"")) {
      doubleQuoted(parts);
    } else if (!expansion(parts, Quote.NONE)) {
      text(parts, Quote.NONE, stops + "'\"");
    }
  }

  private void doubleQuoted(List<Part> parts) throws Unparsable {
    if (in.peek() == '"') {
      parts.add(new Literal("", Quote.DOUBLE, in.at, in.at));
    }
    while (!in.done() && in.peek() != '"') {
      quoted(parts, "\"");
    }
    in.expect("\"");
  }

  private void quoted(List<Part> parts, String stops) throws Unparsable {
    if (in.take("\\\n")) {
      return;
    }
    if (in.peek() == '\\' && ("$`\\" + stops).indexOf(in.peek(1)) >= 0) {
      parts.add(new Literal(String.valueOf(in.peek(1)), Quote.DOUBLE, in.at, in.at + 2));
      in.at += 2;
    } else if (!expansion(parts, Quote.DOUBLE)) {
      text(parts, Quote.DOUBLE, stops);
    }
  }

  private void text(List<Part> parts, Quote quote, String stops) {
    int start = in.at++;
    while (!in.done() && stops.indexOf(in.peek()) < 0 && "$`\\".indexOf(in.peek()) < 0) {
      in.at++;
    }
    parts.add(new Literal(in.text.substring(start, in.at), quote, start, in.at));
  }

  private boolean expansion(List<Part> parts, Quote quote) throws Unparsable {
    int start = in.at;
    if (in.take("`")) {
      parts.add(backticks(start, quote));
    } else if (in.take("${")) {
      parts.add(braced(start, quote));
    } else if (in.sees("$(")) {
      in.at++;
      if (seesArithmetic()) {
        balanced(new ArrayList<>());
        parts.add(new Substitution(List.of(), quote, start, in.at));
      } else {
        in.at++;
        parts.add(commandsUpToParenthesis(start, quote));
      }
    } else if (in.peek() == '$' && (isNameCharacter(in.peek(1)) || isSpecial(in.peek(1)))) {
      in.at++;
      String name = isSpecial(in.peek()) ? String.valueOf(in.text.charAt(in.at++)) : name();
      parts.add(parser.noted(new Parameter(name, "", null, quote, start, in.at)));
    }
    return in.at > start;
  }

  private static boolean isSpecial(char c) {
    return "@*#?$!-0123456789".indexOf(c) >= 0;
  }

  private String name() {
    int start = in.at;
    while (isNameCharacter(in.peek())) {
      in.at++;
    }
    return in.text.substring(start, in.at);
  }

  private Parameter braced(int start, Quote quote) throws Unparsable {
    in.descend();
    String name = name();
    String operator = in.peek() == '}' ? "" : "other";
    for (String known : OPERATORS) {
      if (!name.isEmpty() && in.take(known)) {
        operator = known;
        break;
      }
    }
    int from = in.at;
    List<Part> parts = new ArrayList<>();
    while (!in.done() && in.peek() != '}') {
      boolean plainApostrophe = in.peek() == '\'' && isDefaulting(operator);
      if (quote == Quote.NONE || in.peek() == '"' || (in.peek() == '\'' && !plainApostrophe)) {
        unquoted(parts, "}");
      } else {
        quoted(parts, "}\"'");
      }
    }
    Word operand = operator.isEmpty() ? null : new Word(parts, from, in.at);
    in.expect("}");
    in.ascend();
    return parser.noted(new Parameter(name, operator, operand, quote, start, in.at));
  }

  private static boolean isDefaulting(String operator) {
    return "-=+?".indexOf(operator.charAt(operator.length() - 1)) >= 0;
  }

  private Substitution commandsUpToParenthesis(int start, Quote quote) throws Unparsable {
    List<Command> commands = parser.substitution();
    in.expect(")");
    return new Substitution(commands, quote, start, in.at);
  }

  /** Backslashes between backticks are read twice, so such text stays opaque. */
  private Substitution backticks(int start, Quote quote) throws Unparsable {
    boolean opaque = false;
    while (!in.done() && in.peek() != '`') {
      opaque |= in.peek() == '\\' && "$`\\\"".indexOf(in.peek(1)) >= 0;
      in.at = Math.min(in.limit, in.at + (in.peek() == '\\' ? 2 : 1));
    }
    int close = in.at;
    in.expect("`");
    List<Command> commands = List.of();
    if (!opaque) {
      int limit = in.limit;
      in.at = start + 1;
      in.limit = close;
      commands = parser.substitution();
      in.limit = limit;
      in.at = close + 1;
    }
    return new Substitution(commands, quote, start, in.at);
  }
}
