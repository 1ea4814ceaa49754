package winhooks.text;

/** A line and a column, both counted from 1. */
public record Position(int line, int column) {
  public static final Position START = new Position(1, 1);

  public static Position of(String text, int offset) {
    String before = text.substring(0, Math.max(0, Math.min(offset, text.length())));
    return new Lines(before).position(offset);
  }
}
