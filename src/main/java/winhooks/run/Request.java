package winhooks.run;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a run is asked to look at, and what it may change.
 *
 * @param plugin the only plugin to look at, by id or name
 * @param settings whether the user's own settings may be edited
 * @param held the ids of the plugins to leave alone
 * @param skipped fingerprints of the installs that need no look
 * @param limit how many plugins to look at, at most
 */
public record Request(
    @Nullable String plugin, boolean settings, Set<String> held, Set<String> skipped, int limit) {
  public static Request byHand(@Nullable String plugin, boolean settings) {
    return new Request(plugin, settings, Set.of(), Set.of(), Integer.MAX_VALUE);
  }

  public static Request allPlugins() {
    return byHand(null, false);
  }

  Request holding(Set<String> ids) {
    return new Request(plugin, settings, ids, skipped, limit);
  }

  Request skipping(Set<String> installs) {
    return new Request(plugin, settings, held, installs, limit);
  }

  Request limitedTo(int plugins) {
    return new Request(plugin, settings, held, skipped, plugins);
  }
}
