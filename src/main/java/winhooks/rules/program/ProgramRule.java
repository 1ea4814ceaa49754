package winhooks.rules.program;

import java.util.List;
import winhooks.claude.Handler;
import winhooks.environment.StandIn;
import winhooks.environment.Step;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.machine.KnownPrograms;
import winhooks.reach.Call;
import winhooks.reach.Lookups;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Builtins;
import winhooks.shell.syntax.Invocation;

/** What the rules about a missing program share. */
abstract class ProgramRule extends Rule {
  private static final List<String> PLAIN_PREFIXES =
      List.of("exec", "command", "env", "timeout", "nohup");

  ProgramRule(RuleText text) {
    super(text);
  }

  /**
   * Adds a stand-in to a finding, unless the author ships the program. A branch for a missing
   * program is no reason to withhold it: the branch with the program is the one that its author
   * runs.
   */
  static List<Finding> withStandIn(Subject subject, Finding finding, StandIn standIn, String name) {
    boolean shipped = subject.reach().sets("PATH") && subject.files().shipsProgram(name);
    return shipped ? List.of() : List.of(onPath(subject, finding, standIn, name));
  }

  /**
   * A stand-in's path has the space of the plugin's folder in it, which {@code $(which x)} trips
   * on.
   */
  static Finding onPath(Subject subject, Finding finding, StandIn standIn, String name) {
    Finding given = finding.giving(new Supply.Program(standIn, name));
    Lookups lookups = Lookups.of(subject.reach(), name);
    boolean byName =
        lookups.isRunUnquoted()
            && !lookups.isUsedAsFile()
            && subject.machine().splits(subject.files().plugin().root());
    if (standIn == StandIn.JQ && (byName || !lookups.isRead())) {
      given = given.giving(new Supply.BashMend(name));
    }
    return byName
        ? given.giving(Supplies.command(name, name)).giving(new Supply.BashMend("which"))
        : given;
  }

  /**
   * Whether a script that finds nothing now would find the stand-in's file, and then run its path
   * unquoted.
   */
  static boolean wouldBeSplit(Subject subject, String name) {
    Lookups lookups = Lookups.of(subject.reach(), name);
    return subject.machine().tool(name).isMissing()
        && lookups.isRunUnquoted()
        && lookups.isUsedAsFile()
        && subject.machine().splits(subject.files().plugin().root());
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
        && !StandIn.makesRun(subject.machine(), name);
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
              || (!Builtins.contains(name) && StandIn.makesRun(subject.machine(), name)))) {
        return true;
      }
    }
    return false;
  }

  /** Ends a hook that is only this call in silence. A server's failure is never hidden. */
  static List<Supply> silence(Subject subject, Call call, String name) {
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
        ? List.of(Step.SKIP_WITHOUT.with(name))
        : List.of();
  }
}
