package winhooks.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Replaces the characters from {@code start} up to {@code end}. */
public record Edit(int start, int end, String replacement) implements Comparable<Edit> {
  /** Applies the edits together. One that overlaps an earlier one is dropped. */
  public static String apply(String text, List<Edit> edits) {
    List<Edit> ordered = new ArrayList<>(edits);
    Collections.sort(ordered);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Edit edit : ordered) {
      if (edit.start >= copied) {
        result.append(text, copied, edit.start).append(edit.replacement);
        copied = edit.end;
      }
    }
    return result.append(text, copied, text.length()).toString();
  }

  @Override
  public int compareTo(Edit other) {
    return Integer.compare(start, other.start);
  }
}
