package winhooks.rules.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import winhooks.environment.Layer;
import winhooks.environment.Supply;
import winhooks.reach.Call;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Word;

/**
 * What the rules about Python and JavaScript share: they tell a person where a script would fail. A
 * miss here costs no repair, because {@link ScriptLayer} gives the layer anyway.
 */
abstract class CodeRule extends Rule {
  CodeRule(RuleText text) {
    super(text);
  }

  @Override
  public final List<Finding> inspect(Subject subject) {
    if (!subject.machine().isWindows() || subject.reach().code().isEmpty()) {
      return List.of();
    }
    List<Finding> findings = new ArrayList<>();
    for (Finding finding : inspectCode(subject)) {
      boolean forPython =
          !finding.repairs().isEmpty()
              && finding.repairs().get(0) instanceof Repair.Give give
              && give.supply() instanceof Supply.WholeLayer whole
              && whole.layer() == Layer.PYTHON;
      boolean unmended = forPython && !finding.precaution() && isolatesPython(subject);
      findings.add(
          unmended
              ? needsUser(finding.reason() + ": with -I, -E or -S, Python loads no layer")
                  .at(finding.place())
                  .remedy(finding.remedy())
              : finding);
    }
    return findings;
  }

  static boolean isolatesPython(Subject subject) {
    for (Call call : subject.reach().calls()) {
      Word script =
          Invocation.isPython(call.invocation().name()) ? call.invocation().script() : null;
      if (script != null) {
        for (Word word : call.invocation().arguments()) {
          if (word.start() < script.start()
              && word.leadingText().matches("-[a-zA-V]*[IES][a-zA-Z]*")) {
            return true;
          }
        }
      }
    }
    return false;
  }

  abstract List<Finding> inspectCode(Subject subject);

  /**
   * One finding for what the layer mends, or none when no use surely runs on Windows.
   *
   * @param portable how its author could write it
   */
  final List<Finding> mend(List<Use> uses, String reason, String portable) {
    return firstSure(uses)
        .map(
            use ->
                repairable(reason)
                    .giving(Layer.of(use.code().language()).whole())
                    .at(use.place())
                    .remedy(portable))
        .stream()
        .toList();
  }

  /** The same for what cannot be mended. */
  final List<Finding> refuse(List<Use> uses, String reason, String portable) {
    return firstSure(uses)
        .map(use -> needsUser(reason).at(use.place()).askAuthor(portable))
        .stream()
        .toList();
  }

  /** A {@code try} around a missing name shows that its author has thought of that. */
  static List<Use> outsideTry(List<Use> uses) {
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
