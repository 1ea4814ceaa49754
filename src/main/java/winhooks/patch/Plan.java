package winhooks.patch;

import java.util.List;
import winhooks.claude.Plugin;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.BadFile;

/**
 * All that {@code fix} would do to one plugin. Making it writes nothing.
 *
 * @param findings those about its files, and not about one hook
 * @param changes in an order in which no declaration ever points to a missing wrapper
 */
public record Plan(
    Plugin plugin,
    List<HookPlan> hooks,
    List<Finding> findings,
    List<Change> changes,
    boolean usesJq) {

  public static Plan unreadable(Plugin plugin, BadFile problem) {
    return new Plan(plugin, List.of(), List.of(Rules.unreadable(problem)), List.of(), false);
  }

  public boolean hasWork() {
    boolean pending = !changes.isEmpty();
    for (HookPlan hook : hooks) {
      pending |= hook.pending();
    }
    return pending;
  }
}
