package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import winhooks.command.Call;
import winhooks.command.Language;
import winhooks.command.Reach;
import winhooks.command.Subject;
import winhooks.machine.KnownPrograms;
import winhooks.shell.Invocation;

public final class MissingRuntime extends ProgramRule {
  public MissingRuntime() {
    super(
        RuleText.named("missing-runtime")
            .withSymptom("\"node: command not found\", or \"Python was not found\".")
            .withCause(
                "The hook needs Python or Node, and this machine has none. Claude Code brings"
                    + " neither.")
            .withRepair("Install it. The next start repairs what is left."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = subject.reach();
    for (Map.Entry<String, List<Call>> tool : reach.toolCalls().entrySet()) {
      if (KnownPrograms.isRuntime(tool.getKey()) && isMissing(subject, tool.getKey())) {
        report(subject, tool.getKey(), tool.getValue(), findings);
      }
    }
    // A launcher may pick its Python through a variable.
    if (findings.isEmpty()
        && reach.files().stream().anyMatch(file -> file.language() == Language.PYTHON)
        && !reach.mayUse("uv")
        && subject.machine().anyPython() == null) {
      findings.add(missing("Python", "python", false));
    }
    return findings;
  }

  private void report(Subject subject, String name, List<Call> calls, List<Finding> findings) {
    Call worst = null;
    boolean copes = true;
    for (Call call : calls) {
      if (copes && subject.reach().guards().mayRun(call)) {
        worst = call;
        copes = copes(subject, call);
      }
    }
    boolean python = Invocation.isPython(name);
    boolean anotherPython = python && subject.machine().anyPython() != null;
    if (worst != null && !(anotherPython && (copes || subject.reach().asksFor(name)))) {
      String label = anotherPython ? name : python ? "Python" : "Node";
      findings.add(missing(label, name, copes).at(worst.place()).by(silence(subject, worst, name)));
    }
  }
}
