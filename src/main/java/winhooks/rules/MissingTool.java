package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import winhooks.command.Call;
import winhooks.command.Guards;
import winhooks.command.Subject;
import winhooks.machine.KnownPrograms;
import winhooks.machine.StandIns;
import winhooks.shell.Quoting;

public final class MissingTool extends ProgramRule {
  public MissingTool() {
    super(
        RuleText.named("missing-tool")
            .withSymptom("\"line 12: rsync: command not found\", from inside a script.")
            .withCause("A script needs a program that this machine lacks.")
            .withRepair(
                "Install the program. A call that the script can do without, behind command -v, ||"
                    + " or a test of the platform, is not reported."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Map.Entry<String, List<Call>> tool : subject.reach().toolCalls().entrySet()) {
      String name = tool.getKey();
      boolean likeProgram =
          Quoting.isPlain(name) && !name.contains(":") && !KnownPrograms.isRuntime(name);
      if (likeProgram && isMissing(subject, name)) {
        Guards guards = subject.reach().guards();
        for (Call call : tool.getValue()) {
          if (!call.isInCommand()
              && !guards.cover(call)
              && guards.programsAskedBefore(call).stream()
                  .allMatch(asked -> StandIns.makesRun(subject.machine(), asked))) {
            findings.add(missing(name, name, false).at(call.place()));
            break;
          }
        }
      }
    }
    return findings;
  }
}
