package winhooks.run;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.text.Fingerprint;

/**
 * What an automatic run has to tell the user.
 *
 * @param text null when there is nothing new
 * @param keys one for each thing that the text tells, so that none is told twice
 * @param standing the keys of all problems that hold now, told or not
 */
public record Notice(@Nullable String text, Set<String> keys, Set<String> standing) {
  /** Puts a run's outcome into words. */
  public interface Writer {
    /**
     * The problems that are not yet among {@code state.told()}, and the repairs in {@code
     * state.untold()}.
     *
     * @param needsReload whether the session that shows it has loaded its hooks before the repairs
     */
    Notice write(Report report, State state, boolean withProblems, boolean needsReload);
  }

  public static String repairKey(String pluginId) {
    return Fingerprint.of("repaired " + pluginId);
  }
}
