package winhooks.rules.program;

import winhooks.shell.syntax.Builtins;
import winhooks.reach.Call;
import winhooks.rules.Finding;
import winhooks.shell.syntax.Invocation;
import winhooks.reach.Lookups;
import winhooks.rules.Rule;
import winhooks.reach.Subject;
import winhooks.reach.WayRound;
import java.util.List;
import winhooks.claude.Handler;
import winhooks.environment.Layer;
import winhooks.environment.StandIn;
import winhooks.environment.Step;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.machine.KnownPrograms;

/** What the rules about a missing program share. */
abstract class ProgramRule extends Rule {
  private static final List<String> PLAIN_PREFIXES =
      List.of("exec", "command", "env", "timeout", "nohup");

  ProgramRule(String id, String symptom, String cause, String repair) {
    super(id, symptom, cause, repair);
  }

  /**
   * Adds a stand-in to a finding, unless the author ships the program or has a way round it. That
   * works today, so it wins.
   *
   * @return no finding when the way round covers every call
   */
  final List<Finding> withStandIn(Subject subject, Finding finding, StandIn standIn, String name) {
    if (standIn != StandIn.PYTHON
        && subject.reach().sets("PATH")
        && subject.files().shipsProgram(name)) {
      return List.of();
    }
    WayRound way = subject.wayRound(name);
    if (!way.exists()) {
      return List.of(onPath(subject, finding, standIn, name));
    }
    if (way.uncovered().isEmpty()) {
      return List.of();
    }
    if (way.retries() && (standIn == StandIn.PYTHON || !alwaysRunsOneOf(way.uncovered()))) {
      return List.of(
          needsUser(
                  "some calls of "
                      + name
                      + " have no fallback, and a stand-in would change those that have one")
              .at(way.uncovered().get(0).place())
              .remedy("For the plugin's author: give this call the same fallback."));
    }
    // The Store's python3 is found and fails, so only a stand-in in front of it can help.
    return List.of(
        subject.machine().tool(name).onPath()
            ? onPath(subject, finding, standIn, name)
            : finding.giving(
                new Supply.Program(standIn, name, false), Layer.BASH.mend("unlisted")));
  }

  /** Such a hook fails today, so there is no working fallback to protect. */
  private static boolean alwaysRunsOneOf(List<Call> calls) {
    for (Call call : calls) {
      if (call.command().condition() == null && call.command().function() == null) {
        return true;
      }
    }
    return false;
  }

  /**
   * A stand-in's path has the space of the plugin's folder in it, which {@code $(which x)} trips
   * on.
   */
  static Finding onPath(Subject subject, Finding finding, StandIn standIn, String name) {
    Finding given = finding.giving(new Supply.Program(standIn, name, true));
    Lookups lookups = Lookups.of(subject.reach(), name);
    boolean byName =
        lookups.isRunUnquoted()
            && !lookups.isUsedAsFile()
            && subject.machine().splits(subject.files().plugin().root());
    if (standIn == StandIn.JQ && (byName || !lookups.isRead())) {
      given = given.giving(Layer.BASH.mend(name));
    }
    return byName
        ? given.giving(Supplies.command(name, name)).giving(Layer.BASH.mend("which"))
        : given;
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
    return finding.remedy(
        KnownPrograms.isUnixOnly(name)
            ? "Git Bash has no "
                + name
                + ". The plugin's author should guard the call with command -v."
            : "Install " + name + " and put it on the PATH.");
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
