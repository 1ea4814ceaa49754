package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import winhooks.shell.Invocation;

final class MissingRuntime extends Rule {
  MissingRuntime() {
    super(
        "missing-runtime",
        "\"node: command not found\", or \"Python was not found\".",
        "The hook needs Python or Node, and this machine has none. Claude Code brings neither.",
        "Install it. The next start repairs what is left.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = hook.reach();
    for (Map.Entry<String, List<Call>> tool : reach.toolCalls().entrySet()) {
      if (Tools.isRuntime(tool.getKey()) && MissingBinary.isMissing(hook, tool.getKey())) {
        report(hook, tool.getKey(), tool.getValue(), findings);
      }
    }
    // A launcher may pick its Python through a variable.
    if (findings.isEmpty()
        && !reach.pythonFiles.isEmpty()
        && !reach.mayUse("uv")
        && hook.machine.anyPython() == null) {
      findings.add(MissingBinary.missing(this, "Python", "python", false));
    }
    return findings;
  }

  private void report(Hook hook, String name, List<Call> calls, List<Finding> findings) {
    Call worst = null;
    boolean copes = true;
    for (Call call : calls) {
      if (copes && hook.reach().guards().mayRun(call)) {
        worst = call;
        copes = MissingBinary.copes(hook, call);
      }
    }
    boolean python = Invocation.isPython(name);
    boolean anotherPython = python && hook.machine.anyPython() != null;
    if (worst != null && !(anotherPython && (copes || hook.reach().probed.contains(name)))) {
      String label = anotherPython ? name : python ? "Python" : "Node";
      findings.add(
          MissingBinary.missing(this, label, name, copes)
              .at(worst.place())
              .by(MissingBinary.silence(hook, worst, name)));
    }
  }
}
