package winhooks.world;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.text.Place;

/**
 * Whole words to look for. The pattern is tried only around its plain clues, which is many times
 * faster on a large script.
 */
public record Phrase(Pattern pattern, List<String> clues) {
  private static final int AROUND = 80;

  public static Phrase of(String pattern, String... clues) {
    return new Phrase(Pattern.compile(pattern), List.of(clues));
  }

  /** Any of these, as a whole word. */
  static Phrase words(String... words) {
    return of(
        "(?<!\\w)(?:"
            + Stream.of(words).map(Pattern::quote).collect(Collectors.joining("|"))
            + ")(?!\\w)",
        words);
  }

  /** Where it stands in a text, or -1. */
  public int in(String text) {
    Matcher matcher = pattern.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
    for (String clue : clues) {
      for (int at = text.indexOf(clue); at >= 0; at = text.indexOf(clue, at + clue.length())) {
        if (matcher.region(Math.max(0, at - AROUND), Math.min(text.length(), at + AROUND)).find()) {
          return matcher.start();
        }
      }
    }
    return -1;
  }

  /** Where it stands in the first text that has it, or null. */
  @Nullable Place in(List<Wording> texts) {
    for (Wording wording : texts) {
      int at = in(wording.text());
      if (at >= 0) {
        return wording.place(at);
      }
    }
    return null;
  }
}
