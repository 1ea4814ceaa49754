package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import winhooks.shell.Builtins;

final class MissingBinary extends Rule {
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
    for (Call call : hook.reach().toolCalls()) {
      String name = call.name();
      if (name != null
          && call.isInCommand()
          && !Tools.isRuntime(name)
          && isMissing(hook, call, name)) {
        Finding.Kind kind = copes(hook, call) ? Finding.Kind.ADVICE : Finding.Kind.NEEDS_USER;
        String reason =
            name
                + " is not installed"
                + (kind == Finding.Kind.ADVICE ? "; the hook goes on without it" : "");
        findings.add(Tools.withRemedy(found(kind, reason), name).by(silence(hook, call, name)));
      }
    }
    return findings;
  }

  /** A hook that sets its own PATH, or sources something unknown, may bring the program along. */
  static boolean isMissing(Hook hook, Call call, String name) {
    Reach reach = hook.reach();
    boolean mayBringIt = reach.sourcesUnknown || reach.variables.contains("PATH");
    boolean getsBash = call.isInCommand() && name.endsWith(".sh") && hook.leadingScript() != null;
    return !call.otherPlatform()
        && !getsBash
        && (!mayBringIt || Tools.isKnown(name) || Tools.isRuntime(name))
        && !Tools.canRun(hook, name);
  }

  /** Whether the command asks for the program first, or has another program to fall back on. */
  static boolean copes(Hook hook, Call call) {
    boolean alternative = false;
    for (Call other : hook.reach().calls) {
      String name = other.name();
      boolean later =
          other.isInCommand()
              && other.command().start() > call.command().start()
              && other.command().condition() != null;
      alternative |=
          later && (name == null || (!Builtins.contains(name) && Tools.canRun(hook, name)));
    }
    return hook.reach().probed.contains(call.name()) || (call.command().isTested() && alternative);
  }

  static List<Repair> silence(Hook hook, Call call, String name) {
    boolean only = call.command().equals(hook.script.sole()) && call.command().name().equals(name);
    boolean ownPath = hook.reach().variables.contains("PATH");
    return only && !ownPath && !hook.handler.blocksOnFailure() && !hook.machine.tool(name).onPath()
        ? List.of(new Repair.SkipWithout(name))
        : List.of();
  }
}
