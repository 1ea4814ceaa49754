package winhooks.diagnosis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Server;
import winhooks.environment.Environment;
import winhooks.environment.Supply;
import winhooks.machine.Machine;
import winhooks.reach.PowerShellReading;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.shell.syntax.Script;

/** Decides from the findings whether a hook or server is patched, and how it is started then. */
final class Conclusion {
  private final Subject original;
  private final Subject edited;
  private final String portable;
  private final List<Finding> findings;
  private final Machine machine;

  Conclusion(Subject original, Subject edited, String portable, Collection<Finding> findings) {
    this.original = original;
    this.edited = edited;
    this.portable = portable;
    this.findings = new ArrayList<>(findings);
    machine = original.machine();
  }

  Diagnosis reach(boolean redirected) {
    if (original.entry() instanceof Server) {
      dropRepairsUnlessNeeded();
    } else if (!original.launch().isExecForm() && !machine.bash().foundByClaude()) {
      judgeUnderPowerShell();
    }
    List<Supply> supplies = new ArrayList<>();
    boolean repairs = false;
    boolean necessary = false;
    for (Finding finding : findings) {
      for (Repair repair : finding.repairs()) {
        if (repair instanceof Repair.LeaveAlone) {
          return unpatched(null);
        }
        if (repair instanceof Repair.Give give) {
          supplies.add(give.supply());
        }
        repairs = true;
        necessary |= !finding.precaution();
      }
    }
    Finding obstacle = Obstacles.of(original, edited);
    // The user's own hooks are edited only where they are broken.
    if (!repairs
        || (original.files().plugin().origin().isSettings() && !necessary && !redirected)) {
      boolean mayStayWrapped =
          obstacle == null && !original.launch().isExecForm() && machine.bash().foundByClaude();
      return unpatched(mayStayWrapped ? new Route.Sourced() : null);
    }
    if (obstacle != null) {
      findings.add(
          necessary ? obstacle : obstacle.rule().found(Finding.Kind.ADVICE, obstacle.reason()));
      return unpatched(null);
    }
    return patched(new Completion(edited, Environment.EMPTY.plus(supplies)), necessary);
  }

  private Diagnosis patched(Completion completion, boolean necessary) {
    Route route = completion.route();
    if (route == null || (machine.bash().program() == null && completion.needsBash())) {
      askForGit(route != null, necessary);
    }
    return route == null
        ? unpatched(null)
        : diagnosis(completion.subject().script(), completion.environment(), route, true);
  }

  /** Without Git, its own tools such as grep are missing too. One message covers all of that. */
  private void askForGit(boolean patched, boolean necessary) {
    Finding git = Rules.gitBash(machine);
    for (Finding finding : List.copyOf(findings)) {
      boolean comesWithGit =
          finding.needsUser()
              && finding.command() == null
              && finding.reason().endsWith("is not installed");
      if (comesWithGit
          || (!patched
              && (finding.kind() == Finding.Kind.REPAIRABLE || finding.presumesWrapper()))) {
        findings.remove(finding);
      }
    }
    if (git != null && git.needsUser() && necessary) {
      findings.add(git);
    }
  }

  /**
   * A server that starts is patched only for its layer. If bash would have to stand in front of it,
   * that takes a fault that was seen in its code.
   */
  private void dropRepairsUnlessNeeded() {
    boolean startsDirectly =
        DirectStart.of(edited) != null && edited.launch().programVariable() == null;
    for (Finding finding : findings) {
      boolean givesLayer =
          finding.repairs().stream()
              .anyMatch(
                  repair ->
                      repair instanceof Repair.Give give
                          && give.supply() instanceof Supply.WholeLayer);
      boolean seen = finding.kind() == Finding.Kind.REPAIRABLE && !finding.precaution();
      if ((seen && finding.rule().stopsAServer()) || (givesLayer && (seen || startsDirectly))) {
        return;
      }
    }
    findings.removeIf(
        finding -> finding.kind() == Finding.Kind.REPAIRABLE || finding.presumesWrapper());
  }

  /** PowerShell gets the command as it stands. It runs a plain one well, quoted or not. */
  private void judgeUnderPowerShell() {
    if (!PowerShellReading.runsAsMeant(original)) {
      findings.add(
          Rules.GIT_BASH
              .found(
                  Finding.Kind.REPAIRABLE,
                  "PowerShell gets this command, which is written for bash")
              .by(new Repair.Wrap()));
      return;
    }
    for (Finding finding : List.copyOf(findings)) {
      if (finding.rule().isAboutBash()) {
        findings.remove(finding);
      }
    }
  }

  private Diagnosis unpatched(@Nullable Route route) {
    return diagnosis(original.script(), Environment.EMPTY, route, false);
  }

  private Diagnosis diagnosis(
      Script script, Environment environment, @Nullable Route route, boolean repairs) {
    boolean judged = false;
    for (Finding finding : findings) {
      judged |= finding.kind() != Finding.Kind.ADVICE;
    }
    if (!judged) {
      findings.add(0, Rules.portable());
    }

    return new Diagnosis(
        script, portable, List.copyOf(findings), environment, route, repairs, edited);
  }
}
