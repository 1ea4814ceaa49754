package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import winhooks.shell.Quoting;

final class MissingTool extends Rule {
  MissingTool() {
    super(
        "missing-tool",
        "\"line 12: bc: command not found\", from inside a script.",
        "A script needs a program that this machine lacks.",
        "Install the program. A call that the script can do without, behind command -v, || or a"
            + " test of the platform, is not reported.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    for (Map.Entry<String, List<Call>> tool : hook.reach().toolCalls().entrySet()) {
      String name = tool.getKey();
      boolean likeProgram = Quoting.isPlain(name) && !name.contains(":") && !Tools.isRuntime(name);
      for (Call call :
          likeProgram && MissingBinary.isMissing(hook, name) ? tool.getValue() : List.<Call>of()) {
        if (!call.isInCommand() && !hook.reach().guards().cover(call)) {
          findings.add(
              Tools.withRemedy(needsUser(name + " is not installed"), name).at(call.place()));
          break;
        }
      }
    }
    return findings;
  }
}
