package winhooks.world;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import winhooks.command.Subject;
import winhooks.text.Place;

/**
 * What cannot be known at the call, and is decided once for a plugin from the whole words of its
 * scripts.
 *
 * @param spellingLine the line that decided the spelling, or null for the usual one
 * @param listingLine the same for the listing
 * @param variables what its hooks are told
 * @param scripts the files that were searched
 * @param mendsParent whether $PPID can be mended wherever the plugin uses it
 */
public record Answers(
    PathSpelling spelling,
    @Nullable Place spellingLine,
    Listing listing,
    @Nullable Place listingLine,
    Map<String, String> variables,
    Set<Path> scripts,
    boolean mendsParent) {
  public static final Answers NONE =
      new Answers(PathSpelling.MIXED, null, Listing.NONE, null, Map.of(), Set.of(), false);

  /** How far the plugin's scripts may go through its own files, and so meet ours. */
  public enum Listing {
    NONE,
    VISIBLE_FILES,
    ALL_FILES
  }

  /**
   * For a plugin's hooks and servers, as their author wrote them. Only the scripts that {@code
   * counts} accepts are searched.
   */
  public static Answers of(List<Subject> subjects, Predicate<Path> counts) {
    return subjects.isEmpty() ? NONE : new Questions(subjects, counts).answer();
  }

  /** Whether its scripts have one of the {@link PlainWords}. */
  public boolean says(String word) {
    return ("?" + variables.get("WIN_HOOKS_WORDS")).contains("?" + word + "?");
  }
}
