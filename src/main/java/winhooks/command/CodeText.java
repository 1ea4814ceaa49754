package winhooks.command;

import java.util.ArrayList;
import java.util.List;

/**
 * Python or JavaScript, split into code, strings and comments. This is no parser. Both texts keep
 * the offsets and line breaks of the original.
 *
 * @param text with spaces in place of comments and docstrings
 * @param code with spaces in place of the content of strings too
 */
public record CodeText(String text, String code, List<CodeText.Literal> literals) {
  /** A string as it is written, without its quotes. The offset is that of the opening quote. */
  public record Literal(String text, int offset) {}

  public static CodeText read(String source, Language language) {
    boolean python = language == Language.PYTHON;
    char[] text = source.toCharArray();
    char[] code = text.clone();
    List<Literal> literals = new ArrayList<>();
    char previous = '\n';
    int end = 0;
    for (int at = nextMark(text, 0); at < text.length; at = nextMark(text, end)) {
      char c = text[at];
      previous = lastBefore(text, end, at, previous);
      end = commentEnd(source, at, python);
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
      previous = c;
    }
    return new CodeText(new String(text), new String(code), literals);
  }

  /** The next character that may start a comment, a string or a regular expression. */
  private static int nextMark(char[] text, int from) {
    for (int at = from; at < text.length; at++) {
      char c = text[at];
      if (c == '"' || c == '\'' || c == '`' || c == '/' || c == '#') {
        return at;
      }
    }
    return text.length;
  }

  /** The last character of a range that is no space or tab. */
  private static char lastBefore(char[] text, int from, int to, char otherwise) {
    for (int at = to - 1; at >= from; at--) {
      if (text[at] != ' ' && text[at] != '\t') {
        return text[at];
      }
    }
    return otherwise;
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
    char first = quote.charAt(0);
    boolean oneLine = quote.length() == 1 && first != '`';
    for (int at = from; at < source.length(); at++) {
      char c = source.charAt(at);
      if ((c == first && source.startsWith(quote, at)) || (oneLine && c == '\n')) {
        return at;
      }
      at += c == '\\' ? 1 : 0;
    }
    return source.length();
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
          c == '{' && (depth > 0 || source.startsWith(opening, at - opening.length() + 1)) ? 1 : 0;
      code[at] = depth > 0 ? c : code[at];
      depth -= depth > 0 && c == '}' ? 1 : 0;
    }
  }

  private static void blank(char[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      text[at] = text[at] == '\n' ? '\n' : ' ';
    }
  }

  public static int lineEnd(String text, int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }
}
