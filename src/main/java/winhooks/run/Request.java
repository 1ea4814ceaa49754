package winhooks.run;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a run is asked to look at, and what it may change.
 *
 * @param plugin the only plugin to look at, by id or name
 * @param settings whether the user's own settings may be edited
 * @param held the ids of the plugins to leave alone
 */
public record Request(@Nullable String plugin, boolean settings, Set<String> held) {
  public static Request byHand(@Nullable String plugin, boolean settings) {
    return new Request(plugin, settings, Set.of());
  }

  public static Request allPlugins() {
    return byHand(null, false);
  }

  Request holding(Set<String> ids) {
    return new Request(plugin, settings, ids);
  }
}
