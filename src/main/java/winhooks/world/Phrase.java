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
 *
 * @param around how far a match may reach beyond its clue
 */
public record Phrase(Pattern pattern, List<String> clues, int around) {
  public static Phrase of(String pattern, String... clues) {
    return new Phrase(Pattern.compile(pattern), List.of(clues), 80);
  }

  /** Any of these, as a whole word. */
  static Phrase words(String... words) {
    String any = Stream.of(words).map(Pattern::quote).collect(Collectors.joining("|"));
    return new Phrase(Pattern.compile("(?<!\\w)(?:" + any + ")(?!\\w)"), List.of(words), 0);
  }

  /** Where it stands in a text, or -1. */
  public int in(String text) {
    Matcher matcher = pattern.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
    for (String clue : clues) {
      for (int at = text.indexOf(clue); at >= 0; at = text.indexOf(clue, at + clue.length())) {
        int end = Math.min(text.length(), at + clue.length() + around);
        if (matcher.region(Math.max(0, at - around), end).find()) {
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
