package winhooks.text;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where the lines of a text start, for a text in which many positions are looked up. */
public final class Lines {
  private final String text;
  private final int[] starts;

  public Lines(String text) {
    this.text = text;
    IntStream.Builder found = IntStream.builder().add(0);
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      found.add(at + 1);
    }
    starts = found.build().toArray();
  }

  public Position position(int offset) {
    int end = Math.max(0, Math.min(offset, text.length()));
    int found = Arrays.binarySearch(starts, end);
    int index = found >= 0 ? found : -found - 2;
    return new Position(index + 1, text.codePointCount(starts[index], end) + 1);
  }
}
