package winhooks.lint.code;

import java.util.List;
import java.util.Optional;
import winhooks.command.Language;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;

/** What the rules about Python and JavaScript share. */
public abstract class CodeRule extends ScriptRule {
  protected CodeRule(RuleText text) {
    super(text);
  }

  /**
   * One finding for what the layer mends, or none when no use surely runs on Windows.
   *
   * @param portable how its author could write it
   */
  protected final List<Finding> mend(
      Scripts scripts, List<Use> uses, String reason, String portable) {
    Use use = firstSure(uses).orElse(null);
    if (use == null) {
      return List.of();
    }
    boolean unmended = use.code().language() == Language.PYTHON && scripts.isolatesPython();
    Finding finding =
        unmended
            ? needsUser(reason + ": with -I, -E or -S, Python loads no layer")
            : repairable(reason);
    return List.of(finding.at(use.place()).remedy(portable));
  }

  /** The same for what cannot be mended. */
  protected final List<Finding> refuse(List<Use> uses, String reason, String portable) {
    return firstSure(uses)
        .map(use -> needsUser(reason).at(use.place()).askAuthor(portable))
        .stream()
        .toList();
  }

  /** A {@code try} around a missing name shows that its author has thought of that. */
  protected static List<Use> outsideTry(List<Use> uses) {
    return uses.stream().filter(use -> !use.isInTry()).toList();
  }

  /** In a file that knows Windows, a function may be called on other systems only. */
  private static Optional<Use> firstSure(List<Use> uses) {
    return uses.stream()
        .filter(
            use ->
                use.code().sure()
                    && (use.isTopLevel() || !use.code().hasWindowsBranch())
                    && !use.dependsOnPlatform())
        .findFirst();
  }
}
