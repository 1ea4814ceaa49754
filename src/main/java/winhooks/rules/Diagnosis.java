package winhooks.rules;

import java.util.List;
import winhooks.shell.Script;

/**
 * All that the rules say about one hook.
 *
 * @param script the command with its edits; for exec form, the equivalent command line
 * @param portable the command as its author could write it to need no repair
 * @param unwrappable whether a wrapper that it has already must go
 */
public record Diagnosis(
    Script script,
    String portable,
    List<Finding> findings,
    List<Repair> repairs,
    boolean unwrappable) {

  /** Whether edits of the command are all that it needs. */
  public boolean isTextOnly() {
    for (Repair repair : repairs) {
      if (!(repair instanceof Repair.Rewrite || repair instanceof Repair.Wrap)) {
        return false;
      }
    }
    return true;
  }
}
