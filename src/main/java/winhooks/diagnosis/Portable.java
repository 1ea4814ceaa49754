package winhooks.diagnosis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import winhooks.command.Call;
import winhooks.command.PowerShellReading;
import winhooks.command.Subject;
import winhooks.machine.KnownPrograms;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.Rules;
import winhooks.shell.Invocation;
import winhooks.shell.Word;
import winhooks.text.Edit;

/** Writes a command as its author could, so that it needs no wrapper on any system. */
final class Portable {
  private Portable() {}

  /** The hook already has the edits of the rules. This adds what a wrapper would do around them. */
  static String rewrite(Subject subject, Collection<Finding> findings) {
    String forPowerShell =
        subject.goesToPowerShell() ? PowerShellReading.withCallOperator(subject) : null;
    if (forPowerShell != null) {
      return forPowerShell;
    }
    List<Edit> edits = new ArrayList<>();
    for (Call call :
        has(findings, Rules.PYTHON_ALIAS) ? subject.reach().calls() : List.<Call>of()) {
      Word word = call.invocation().program();
      String name = String.valueOf(call.name());
      boolean fails =
          call.isInCommand()
              && !call.byShebang()
              && Invocation.isPython(name)
              && !subject.machine().runsToday(name);
      Edit edit =
          fails
              ? call.level().replace(word.start(), word.end(), KnownPrograms.PORTABLE_PYTHON)
              : null;
      if (edit != null) {
        edits.add(edit);
      }
    }
    return (has(findings, Rules.PYTHON_UTF8) ? "export PYTHONUTF8=1; " : "")
        + Edit.apply(subject.script().text(), edits);
  }

  private static boolean has(Collection<Finding> findings, Rule rule) {
    return findings.stream()
        .anyMatch(
            finding ->
                finding.rule().equals(rule)
                    && finding.kind() == Finding.Kind.REPAIRABLE
                    && !finding.precaution());
  }
}
