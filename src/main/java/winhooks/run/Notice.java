package winhooks.run;

import java.util.Map;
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
  /**
   * How a key begins that is never forgotten: that of advice, or of a project's problem, which runs
   * in other projects do not see.
   */
  public static final String KEPT = "project-";

  /** When this run's repairs reach the session that shows the notice. */
  public enum Effect {
    /** It starts later. */
    AT_ONCE,
    /** It has loaded its hooks, and leads those in shell form to their wrappers. */
    REDIRECTED,
    /** The same, and the mod reloads the plugins for the rest. */
    RELOADING,
    /** It has loaded its hooks. */
    AFTER_RELOAD
  }

  /**
   * What the user knows already.
   *
   * @param told the keys of the problems
   * @param untold by plugin id, how many repairs they have yet to hear of
   */
  public record Known(Set<String> told, Map<String, Integer> untold) {}

  /** Puts a run's outcome into words. */
  public interface Writer {
    Notice write(Report report, Known known, boolean withProblems, Effect effect);
  }

  public static String repairKey(String pluginId) {
    return Fingerprint.of("repaired " + pluginId);
  }
}
