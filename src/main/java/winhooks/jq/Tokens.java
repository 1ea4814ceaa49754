package winhooks.jq;

import java.util.HexFormat;
import java.util.List;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** A cursor over the text of a filter. */
final class Tokens {
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "?//", "//=", "//", "|=", "+=", "-=", "*=", "/=", "%=", "==", "!=", "<=", ">=", "..",
          "::");

  private final String source;
  private int at;

  Tokens(String source) {
    this.source = source;
  }

  /** The next token, or "" at the end. Of a string it is only the opening quote. */
  String peek() {
    skipBlanks();
    return source.substring(at, tokenEnd());
  }

  String take() {
    String token = peek();
    at += token.length();
    return token;
  }

  boolean accept(String token) {
    boolean found = peek().equals(token);
    if (found) {
      at += token.length();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw unexpected();
    }
  }

  /** Takes a name that follows the given sign, such as "$", and returns it without the sign. */
  String takeName(String sign) {
    if (!isName(peek(), sign)) {
      throw unexpected();
    }
    return take().substring(sign.length());
  }

  static boolean isName(String token, String sign) {
    return token.length() > sign.length()
        && token.startsWith(sign)
        && isLetter(token.charAt(sign.length()));
  }

  static boolean isNumber(String token) {
    int first = token.startsWith(".") ? 1 : 0;
    return token.length() > first && isDigit(token.charAt(first));
  }

  /** Inside a string: takes its text up to the closing quote or the next interpolation. */
  String takeStringPart() {
    int start = at;
    while (charAt(at) != '"' && !source.startsWith("\\(", at)) {
      if (at >= source.length()) {
        throw Failure.compile("syntax error, unfinished string", line());
      }
      at += charAt(at) == '\\' ? 2 : 1;
    }
    String json = escapeControlCharacters(source.substring(start, at));
    try {
      return JsonReader.one('"' + json + '"').textValue();
    } catch (JsonQueryException e) {
      throw Failure.compile("invalid escape in the string \"" + json + '"', line());
    }
  }

  /** After a string's part: steps into the interpolation (true) or out of the string (false). */
  boolean enterInterpolation() {
    boolean interpolation = charAt(at) == '\\';
    at += interpolation ? 2 : 1;
    return interpolation;
  }

  int line() {
    int line = 1;
    for (int i = 0; i < at; i++) {
      line += charAt(i) == '\n' ? 1 : 0;
    }
    return line;
  }

  Failure unexpected() {
    String token = peek();
    return Failure.compile(
        "syntax error, unexpected " + (token.isEmpty() ? "end of file" : "'" + token + "'"),
        line());
  }

  private void skipBlanks() {
    while (" \t\r\n#".indexOf(charAt(at)) >= 0) {
      int end = charAt(at) == '#' ? source.indexOf('\n', at) : at;
      at = end < 0 ? source.length() : end + 1;
    }
  }

  private int tokenEnd() {
    char c = charAt(at);
    if (isLetter(c) || ("$.@".indexOf(c) >= 0 && isLetter(charAt(at + 1)))) {
      int end = at + 1;
      while (isLetter(charAt(end)) || isDigit(charAt(end))) {
        end++;
      }
      return end;
    }
    if (isDigit(c) || (c == '.' && isDigit(charAt(at + 1)))) {
      return numberEnd();
    }
    for (String symbol : LONG_SYMBOLS) {
      if (source.startsWith(symbol, at)) {
        // jq itself rejects .a?//1, which can only mean .a? // 1.
        return at + (symbol.equals("?//") ? 1 : symbol.length());
      }
    }
    return Math.min(at + 1, source.length());
  }

  private int numberEnd() {
    int end = digitsEnd(at);
    if (charAt(end) == '.') {
      end = digitsEnd(end + 1);
    }
    int exponent = end + ("+-".indexOf(charAt(end + 1)) >= 0 ? 2 : 1);
    return "eE".indexOf(charAt(end)) >= 0 && isDigit(charAt(exponent)) ? digitsEnd(exponent) : end;
  }

  private int digitsEnd(int start) {
    int end = start;
    while (isDigit(charAt(end))) {
      end++;
    }
    return end;
  }

  private char charAt(int index) {
    return index < source.length() ? source.charAt(index) : '\0';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** A filter's string may hold them raw, which JSON forbids. */
  private static String escapeControlCharacters(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(c < ' ' ? "\\u" + HexFormat.of().toHexDigits(c) : String.valueOf(c));
    }
    return escaped.toString();
  }
}
