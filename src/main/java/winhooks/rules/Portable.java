package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.shell.Word;
import winhooks.text.Edit;

/** Writes a command as its author could, so that it needs no wrapper on any system. */
final class Portable {
  private Portable() {}

  /** The hook already has the edits of the rules. This adds what a wrapper would do around them. */
  static String rewrite(Hook hook, List<Finding> findings) {
    List<Edit> edits = new ArrayList<>();
    String prefix = "";
    for (Finding finding : findings) {
      for (Repair repair : finding.precaution() ? List.<Repair>of() : finding.repairs()) {
        if (repair instanceof Repair.Utf8Mode) {
          prefix = "export PYTHONUTF8=1; ";
        } else if (repair instanceof Repair.PythonAlias alias) {
          choosePython(hook, alias.name(), edits);
        }
      }
    }
    return prefix + Edit.apply(hook.script.text(), edits);
  }

  private static void choosePython(Hook hook, String name, List<Edit> edits) {
    for (Call call : hook.reach().callsOf(name)) {
      Word word = call.invocation().program();
      Edit edit =
          call.isInCommand() && !call.byShebang()
              ? call.layer().replace(word.start(), word.end(), PythonAlias.PORTABLE)
              : null;
      if (edit != null) {
        edits.add(edit);
      }
    }
  }
}
