package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/**
 * Reads the output of bash's {@code printf '%q '} in the C locale back into bytes. A tab and two
 * hex digits stand for a byte that bash left unescaped.
 */
final class QuotedWords {
  private static final String ESCAPES = "abEefnrtv";
  private static final byte[] ESCAPED = {7, 8, 27, 27, 12, 10, 13, 9, 11};

  private final String text;
  private int at;

  QuotedWords(String text) {
    this.text = text;
  }

  boolean hasNext() {
    return at < text.length();
  }

  String nextText() {
    return new String(next(), UTF_8);
  }

  byte[] next() {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    if (text.startsWith("''", at)) {
      at += 2;
    } else if (text.startsWith("$'", at)) {
      at += 2;
      for (char c = take(); c != '\''; c = take()) {
        word.write(c == '\\' ? escape() : c);
      }
    }
    for (char c = take(); c != ' '; c = take()) {
      word.write(c == '\\' ? take() : c);
    }
    return word.toByteArray();
  }

  private int escape() {
    char c = take();
    if (c >= '0' && c <= '7') {
      at += 2;
      return Integer.parseInt(text, at - 3, at, 8);
    }
    int named = ESCAPES.indexOf(c);
    return named < 0 ? c : ESCAPED[named];
  }

  private char take() {
    char c = text.charAt(at++);
    if (c != '\t') {
      return c;
    }
    at += 2;
    return (char) Integer.parseInt(text, at - 2, at, 16);
  }
}
