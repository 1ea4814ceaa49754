package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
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
    for (Call call : reach.toolCalls()) {
      String name = call.name();
      if (name == null || !Tools.isRuntime(name) || !MissingBinary.isMissing(hook, call, name)) {
        continue;
      }
      boolean python = Invocation.isPython(name);
      boolean anotherPython = python && hook.machine.anyPython() != null;
      boolean copes = call.isInCommand() ? MissingBinary.copes(hook, call) : reach.isGuarded(call);
      if (!copes || !anotherPython) {
        String label = anotherPython ? name : python ? "Python" : "Node";
        findings.add(
            missing(label, name, copes)
                .at(call.place())
                .by(MissingBinary.silence(hook, call, name)));
      }
    }
    // A launcher may pick its Python through a variable.
    if (findings.isEmpty()
        && !reach.pythonFiles.isEmpty()
        && !reach.mayUse("uv")
        && hook.machine.anyPython() == null) {
      findings.add(missing("Python", "python", false));
    }
    return findings;
  }

  private Finding missing(String label, String name, boolean copes) {
    Finding finding =
        copes
            ? found(Finding.Kind.ADVICE, label + " is not installed; the hook goes on without it")
            : needsUser(label + " is not installed");
    return Tools.withRemedy(finding, name);
  }
}
