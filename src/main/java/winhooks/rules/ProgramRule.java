package winhooks.rules;

import java.util.List;
import winhooks.claude.Handler;
import winhooks.command.Call;
import winhooks.command.Subject;
import winhooks.machine.KnownPrograms;
import winhooks.machine.StandIns;
import winhooks.shell.Builtins;
import winhooks.shell.Invocation;

/** What the rules about a missing program share. */
abstract class ProgramRule extends Rule {
  private static final List<String> PLAIN_PREFIXES =
      List.of("exec", "command", "env", "timeout", "nohup");

  ProgramRule(RuleText text) {
    super(text);
  }

  @Override
  public boolean isAboutAProgram() {
    return true;
  }

  final Finding missing(String label, String name, boolean copes) {
    Finding finding =
        copes
            ? advice(label + " is not installed; the hook goes on without it")
            : needsUser(label + " is not installed");
    String command = KnownPrograms.installCommand(name);
    if (command != null) {
      return finding.paste(command);
    }
    return KnownPrograms.isUnixOnly(name)
        ? finding.askAuthor("Git Bash has no " + name + ", so guard the call with command -v.")
        : finding.remedy("Install " + name + " and put it on the PATH.");
  }

  /** A hook that sets PATH, or sources something unknown, may bring an unknown program along. */
  static boolean isMissing(Subject subject, String name) {
    boolean known = KnownPrograms.isKnown(name) || KnownPrograms.isRuntime(name);
    return (known || !subject.reach().mayChangePath())
        && !StandIns.makesRun(subject.machine(), name);
  }

  /** Whether the hook asks for the program first, or has another program to fall back on. */
  static boolean copes(Subject subject, Call call) {
    boolean covered = subject.reach().guards().cover(call);
    if (!covered
        || !call.isInCommand()
        || !call.isTested()
        || subject.reach().asksFor(String.valueOf(call.name()))) {
      return covered;
    }
    // With only "|| true" behind it, the hook is simply off.
    for (Call other : subject.reach().calls()) {
      String name = other.name();
      boolean later =
          other.isInCommand()
              && other.command().start() > call.command().start()
              && other.command().condition() != null;
      if (later
          && (name == null
              || (!Builtins.contains(name) && StandIns.makesRun(subject.machine(), name)))) {
        return true;
      }
    }
    return false;
  }

  /** Ends a hook that is only this call in silence. A server's failure is never hidden. */
  static List<Repair> silence(Subject subject, Call call, String name) {
    boolean only =
        call.command().equals(subject.script().sole())
            && !call.byShebang()
            && !subject.script().text().contains("PATH=");
    for (Invocation step : Invocation.chain(call.command())) {
      only &=
          step.name().equals(Invocation.programName(name)) || PLAIN_PREFIXES.contains(step.name());
    }
    boolean mayBeSilent = subject.entry() instanceof Handler && !subject.entry().blocksOnFailure();
    return only && mayBeSilent && !subject.machine().tool(name).onPath()
        ? List.of(new Repair.Variable("WIN_HOOKS_NEEDS", name))
        : List.of();
  }
}
