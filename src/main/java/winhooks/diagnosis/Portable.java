package winhooks.diagnosis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import winhooks.environment.StandIn;
import winhooks.environment.Supply;
import winhooks.machine.KnownPrograms;
import winhooks.reach.Call;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.script.PythonUtf8;
import winhooks.shell.syntax.Word;
import winhooks.text.Edit;

/** Writes a command as its author could, so that it needs no wrapper on any system. */
final class Portable {
  private Portable() {}

  /** The hook already has the edits of the rules. This adds what a wrapper would do around them. */
  static String rewrite(Subject subject, Collection<Finding> findings) {
    List<Edit> edits = new ArrayList<>();
    String prefix = "";
    for (Finding finding : findings) {
      if (!finding.precaution()) {
        for (Repair repair : finding.repairs()) {
          Supply supply = repair instanceof Repair.Give give ? give.supply() : null;
          if (finding.rule() instanceof PythonUtf8) {
            prefix = "export PYTHONUTF8=1; ";
          } else if (supply instanceof Supply.Program program
              && program.standIn() == StandIn.PYTHON) {
            choosePython(subject, program.name(), edits);
          }
        }
      }
    }
    return prefix + Edit.apply(subject.script().text(), edits);
  }

  private static void choosePython(Subject subject, String name, List<Edit> edits) {
    for (Call call : subject.reach().callsOf(name)) {
      Word word = call.invocation().program();
      Edit edit =
          call.isInCommand() && !call.byShebang()
              ? call.level().replace(word.start(), word.end(), KnownPrograms.PORTABLE_PYTHON)
              : null;
      if (edit != null) {
        edits.add(edit);
      }
    }
  }
}
