package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Builtins;
import winhooks.shell.Invocation;

final class MissingBinary extends Rule {
  private static final List<String> PLAIN_PREFIXES =
      List.of("exec", "command", "env", "timeout", "nohup");

  MissingBinary() {
    super(
        "missing-binary",
        "\"command not found\" at every start or tool call.",
        "The hook's command calls a program that is not installed.",
        "Install the program. Until then, a hook that is only that call ends in silence, unless it"
            + " has a fallback of its own or \"onFailure\": \"block\".");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    for (Map.Entry<String, List<Call>> tool : hook.reach().toolCalls().entrySet()) {
      String name = tool.getKey();
      Call call = firstInCommand(hook, tool.getValue());
      boolean getsBash = name.endsWith(".sh") && hook.leadingScript() != null;
      if (call != null && !Tools.isRuntime(name) && !getsBash && isMissing(hook, name)) {
        findings.add(missing(this, name, name, copes(hook, call)).by(silence(hook, call, name)));
      }
    }
    return findings;
  }

  private static @Nullable Call firstInCommand(Hook hook, List<Call> calls) {
    for (Call call : calls) {
      if (call.isInCommand() && hook.reach().guards().mayRun(call)) {
        return call;
      }
    }
    return null;
  }

  static Finding missing(Rule rule, String label, String name, boolean copes) {
    Finding finding =
        copes
            ? rule.found(
                Finding.Kind.ADVICE, label + " is not installed; the hook goes on without it")
            : rule.needsUser(label + " is not installed");
    return Tools.withRemedy(finding, name);
  }

  /** A hook that sets its own PATH, or sources something unknown, may bring the program along. */
  static boolean isMissing(Hook hook, String name) {
    Reach reach = hook.reach();
    boolean mayBringIt = reach.sourcesUnknown || reach.variables.contains("PATH");
    return (!mayBringIt || Tools.isKnown(name) || Tools.isRuntime(name))
        && !Tools.canRun(hook, name);
  }

  /** Whether the hook asks for the program first, or has another program to fall back on. */
  static boolean copes(Hook hook, Call call) {
    boolean covered = hook.reach().guards().cover(call);
    if (!covered
        || !call.isInCommand()
        || !call.isTested()
        || hook.reach().probed.contains(call.name())) {
      return covered;
    }
    // With only "|| true" behind it, the hook is simply off.
    for (Call other : hook.reach().calls) {
      String name = other.name();
      boolean later =
          other.isInCommand()
              && other.command().start() > call.command().start()
              && other.command().condition() != null;
      if (later && (name == null || (!Builtins.contains(name) && Tools.canRun(hook, name)))) {
        return true;
      }
    }
    return false;
  }

  static List<Repair> silence(Hook hook, Call call, String name) {
    boolean only =
        call.command().equals(hook.script.sole())
            && !call.byShebang()
            && !hook.script.text().contains("PATH=");
    for (Invocation step : Invocation.chain(call.command())) {
      only &=
          step.name().equals(Invocation.programName(name)) || PLAIN_PREFIXES.contains(step.name());
    }
    return only && !hook.handler.blocksOnFailure() && !hook.machine.tool(name).onPath()
        ? List.of(new Repair.SkipWithout(name))
        : List.of();
  }
}
