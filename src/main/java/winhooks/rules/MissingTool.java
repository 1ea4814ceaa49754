package winhooks.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import winhooks.shell.Quoting;

final class MissingTool extends Rule {
  MissingTool() {
    super(
        "missing-tool",
        "\"line 12: bc: command not found\", from inside a script.",
        "A script calls a program that this machine lacks, without asking for it first.",
        "Install the program. A call behind command -v, || or a test of the platform is not reported.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Call call : hook.reach().toolCalls()) {
      String name = call.name();
      if (name == null
          || call.isInCommand()
          || Tools.isRuntime(name)
          || hook.reach().isGuarded(call)) {
        continue;
      }
      boolean likeProgram = Quoting.isPlain(name) && !name.contains("_") && !name.contains(":");
      if (likeProgram && seen.add(name) && MissingBinary.isMissing(hook, call, name)) {
        findings.add(
            Tools.withRemedy(needsUser(name + " is not installed"), name).at(call.place()));
      }
    }
    return findings;
  }
}
