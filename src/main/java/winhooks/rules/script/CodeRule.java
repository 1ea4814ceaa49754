package winhooks.rules.script;

import winhooks.reach.Call;
import winhooks.rules.Finding;
import winhooks.shell.syntax.Invocation;
import winhooks.rules.Repair;
import winhooks.rules.Rule;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import winhooks.shell.syntax.Word;
import java.util.ArrayList;
import java.util.List;
import winhooks.environment.Layer;
import winhooks.environment.Supply;

/** What the rules about Python and JavaScript share: they find uses, and mend or report them. */
abstract class CodeRule extends Rule {
  CodeRule(String id, String symptom, String cause, String repair) {
    super(id, symptom, cause, repair);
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
              && give.supply() instanceof Supply.Mend mend
              && mend.layer() == Layer.PYTHON;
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

  private static boolean isolatesPython(Subject subject) {
    for (Call call : subject.reach().calls()) {
      Word script =
          Invocation.isPython(call.invocation().name()) ? call.invocation().script() : null;
      for (Word word : script == null ? List.<Word>of() : call.invocation().arguments()) {
        if (script != null
            && word.start() < script.start()
            && word.leadingText().matches("-[a-zA-V]*[IES][a-zA-Z]*")) {
          return true;
        }
      }
    }
    return false;
  }

  abstract List<Finding> inspectCode(Subject subject);

  /**
   * One finding that gives a mend, or none when every use is guarded.
   *
   * @param portable how its author could write it
   */
  final List<Finding> mend(List<Use> uses, String mend, String reason, String portable) {
    List<Use> bare = unguarded(uses);
    if (bare.isEmpty()) {
      return List.of();
    }
    Use first = bare.get(0);
    if (hasCheck(uses) && !first.isTopLevel()) {
      // A mend would also turn the author's working fallback off.
      return List.of(advice(reason).at(first.place()).remedy(portable));
    }
    return List.of(
        repairable(reason)
            .giving(Layer.of(first.code().language()).mend(mend))
            .at(first.place())
            .remedy(portable)
            .precautionIf(!isSure(first)));
  }

  /** One finding for what cannot be mended, or none when no use surely runs on Windows. */
  final List<Finding> refuse(List<Use> uses, String reason, String portable) {
    List<Use> bare = unguarded(uses);
    return bare.isEmpty() || !isSure(bare.get(0))
        ? List.of()
        : List.of(
            needsUser(reason)
                .at(bare.get(0).place())
                .remedy("For the plugin's author: " + portable));
  }

  /** The surest first. */
  private static List<Use> unguarded(List<Use> uses) {
    List<Use> bare = new ArrayList<>();
    for (Use use : uses) {
      if (use.guard() == Use.Guard.NONE) {
        bare.add(bare.isEmpty() || rank(use) <= rank(bare.get(0)) ? bare.size() : 0, use);
      }
    }
    return bare;
  }

  private static int rank(Use use) {
    return (isSure(use) ? 2 : 0) + (use.isTopLevel() ? 1 : 0);
  }

  /** In a file that knows Windows, a function may be called on other systems only. */
  private static boolean isSure(Use use) {
    return use.code().sure() && (use.isTopLevel() || !use.code().hasWindowsBranch());
  }

  private static boolean hasCheck(List<Use> uses) {
    for (Use use : uses) {
      if (use.guard() == Use.Guard.CHECKED) {
        return true;
      }
    }
    return false;
  }
}
