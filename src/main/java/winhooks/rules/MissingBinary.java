package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.command.Call;
import winhooks.command.Subject;
import winhooks.machine.KnownPrograms;

public final class MissingBinary extends ProgramRule {

  public MissingBinary() {
    super(
        RuleText.named("missing-binary")
            .withSymptom("\"command not found\" at every start or tool call.")
            .withCause("The command of a hook or server calls a program that is not installed.")
            .withRepair(
                "Install the program. Until then, a hook that is only that call ends in silence,"
                    + " unless it has a fallback of its own or \"onFailure\": \"block\"."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (Map.Entry<String, List<Call>> tool : subject.reach().toolCalls().entrySet()) {
      String name = tool.getKey();
      Call call = firstInCommand(subject, tool.getValue());
      boolean getsBash = name.endsWith(".sh") && subject.leadingScript() != null;
      if (call != null && !KnownPrograms.isRuntime(name) && !getsBash && isMissing(subject, name)) {
        findings.add(missing(name, name, copes(subject, call)).by(silence(subject, call, name)));
      }
    }
    return findings;
  }

  private static @Nullable Call firstInCommand(Subject subject, List<Call> calls) {
    for (Call call : calls) {
      if (call.isInCommand() && subject.reach().guards().mayRun(call)) {
        return call;
      }
    }
    return null;
  }
}
