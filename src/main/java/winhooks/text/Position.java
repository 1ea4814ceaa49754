package winhooks.text;

/** A line and a column, both counted from 1. */
public record Position(int line, int column) {
  public static final Position START = new Position(1, 1);

  public static Position of(String text, int offset) {
    int end = Math.max(0, Math.min(offset, text.length()));
    int line = 1;
    int lineStart = 0;
    for (int i = text.indexOf('\n'); i >= 0 && i < end; i = text.indexOf('\n', i + 1)) {
      line++;
      lineStart = i + 1;
    }
    return new Position(line, text.codePointCount(lineStart, end) + 1);
  }
}
