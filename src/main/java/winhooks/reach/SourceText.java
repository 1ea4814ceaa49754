package winhooks.reach;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Python or JavaScript, split into code, strings and comments. This is no parser. Both texts keep
 * the offsets and line breaks of the original.
 *
 * @param text with spaces in place of comments and docstrings
 * @param code with spaces in place of the content of strings too
 */
public record SourceText(String text, String code, List<Literal> literals) {
  /** A string as it is written, without its quotes. The offset is that of the opening quote. */
  public record Literal(String text, int offset) {}

  static SourceText read(String source, Language language) {
    boolean python = language == Language.PYTHON;
    char[] text = source.toCharArray();
    char[] code = source.toCharArray();
    List<Literal> literals = new ArrayList<>();
    char previous = '\n';
    for (int at = 0; at < text.length; ) {
      char c = text[at];
      int end = commentEnd(source, at, python);
      if (end > at) {
        blank(text, at, end);
        blank(code, at, end);
      } else if (c == '"' || c == '\'' || (c == '`' && !python)) {
        String quote = String.valueOf(c);
        quote = python && source.startsWith(quote.repeat(3), at) ? quote.repeat(3) : quote;
        int from = at + quote.length();
        int close = stringEnd(source, from, quote);
        end = Math.min(text.length, close + quote.length());
        blank(code, from, close);
        if (c == '`' || (python && at > 0 && "fF".indexOf(text[at - 1]) >= 0)) {
          showPlaceholders(source, code, from, close, python ? "{" : "${");
        }
        if (quote.length() == 3 && previous == '\n') {
          blank(text, from, close);
        } else {
          literals.add(new Literal(source.substring(from, close), at));
        }
      } else if (c == '/' && !python && "(,=:[!&|?{};>\n".indexOf(previous) >= 0) {
        end = regexEnd(source, at);
        blank(code, at + 1, end - 1);
      } else {
        end = at + 1;
      }
      previous = c == ' ' || c == '\t' ? previous : c;
      at = end;
    }
    return new SourceText(new String(text), new String(code), List.copyOf(literals));
  }

  private static int commentEnd(String source, int at, boolean python) {
    char c = source.charAt(at);
    if (python ? c == '#' : c == '/' && source.startsWith("//", at)) {
      return lineEnd(source, at);
    }
    if (!python && c == '/' && source.startsWith("/*", at)) {
      int close = source.indexOf("*/", at + 2);
      return close < 0 ? source.length() : close + 2;
    }
    return at;
  }

  /** A string in plain quotes ends with its line at the latest, so one misreading stays local. */
  private static int stringEnd(String source, int from, String quote) {
    boolean oneLine = quote.equals("'") || quote.equals("\"");
    int at = from;
    while (at < source.length()
        && !source.startsWith(quote, at)
        && !(oneLine && source.charAt(at) == '\n')) {
      at += source.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at, source.length());
  }

  private static int regexEnd(String source, int start) {
    boolean inClass = false;
    for (int at = start + 1; at < source.length() && source.charAt(at) != '\n'; at++) {
      char c = source.charAt(at);
      if (c == '/' && !inClass) {
        return at + 1;
      }
      inClass = c == '[' || (inClass && c != ']');
      at += c == '\\' ? 1 : 0;
    }
    return start + 1;
  }

  /** What stands in the braces of a template or an f-string is code again. */
  private static void showPlaceholders(
      String source, char[] code, int from, int to, String opening) {
    for (int at = from, depth = 0; at < to; at++) {
      char c = source.charAt(at);
      depth +=
          (depth > 0 ? c == '{' : source.startsWith(opening, at - opening.length() + 1)) ? 1 : 0;
      code[at] = depth > 0 ? c : code[at];
      depth -= depth > 0 && c == '}' ? 1 : 0;
    }
  }

  private static void blank(char[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      text[at] = text[at] == '\n' ? '\n' : ' ';
    }
  }

  static int lineEnd(String text, int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  /** The offsets of a name outside strings and comments, where it is not part of a longer one. */
  List<Integer> find(String name) {
    List<Integer> offsets = new ArrayList<>();
    for (int at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + 1)) {
      if ((name.startsWith(".") || !isLetter(at - 1))
          && !isLetter(at + name.length())
          && !code.startsWith("_", at + name.length())) {
        offsets.add(at);
      }
    }
    return offsets;
  }

  private boolean isLetter(int at) {
    return at >= 0 && at < code.length() && Character.isLetterOrDigit(code.charAt(at));
  }

  /** The line around an offset, cut to 200 characters on each side for minified files. */
  String line(int offset) {
    String near = text.substring(Math.max(0, offset - 200), Math.min(text.length(), offset + 200));
    int at = Math.min(offset, 200);
    return near.substring(near.lastIndexOf('\n', at - 1) + 1, lineEnd(near, at));
  }

  /**
   * The offset after the parenthesis that follows the name at {@code offset}, or -1 if none does.
   */
  int argumentsStart(int offset) {
    int at = offset;
    while (isLetter(at) || code.startsWith("_", at) || code.startsWith(".", at)) {
      at++;
    }
    return code.startsWith("(", at) ? at + 1 : -1;
  }

  /** The text between the parentheses of the call at {@code offset}; empty when it is no call. */
  String arguments(int offset) {
    int start = argumentsStart(offset);
    int at = start;
    for (int open = 1; start >= 0 && at < code.length() && at - start < 2000; at++) {
      open += code.charAt(at) == '(' ? 1 : code.charAt(at) == ')' ? -1 : 0;
      if (open == 0) {
        break;
      }
    }
    return start < 0 ? "" : text.substring(start, at);
  }

  /** The string that the call's first argument is, or starts with, or lists first. */
  @Nullable String firstLiteral(int offset) {
    return literalFrom(argumentsStart(offset));
  }

  /** The same for the value after the {@code =} that follows {@code offset}, if one does. */
  @Nullable String assignedLiteral(int offset) {
    int at = code.startsWith(" ", offset) ? offset + 1 : offset;
    return code.startsWith("=", at) ? literalFrom(at + 1) : null;
  }

  private @Nullable String literalFrom(int start) {
    int at = start;
    while (at >= 0 && at < code.length() && " \t\n[(".indexOf(code.charAt(at)) >= 0) {
      at++;
    }
    at += code.startsWith("f", at) || code.startsWith("r", at) ? 1 : 0;
    for (Literal literal : literals) {
      if (literal.offset == at) {
        return literal.text;
      }
    }
    return null;
  }
}
