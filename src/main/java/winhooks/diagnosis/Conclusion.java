package winhooks.diagnosis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.command.PowerShellReading;
import winhooks.command.Subject;
import winhooks.machine.Machine;
import winhooks.rules.Finding;
import winhooks.rules.Repair;
import winhooks.rules.Rules;
import winhooks.text.Secrets;
import winhooks.world.Answers;
import winhooks.world.PlainWords;

/** Decides from the findings whether a hook or server is patched. */
final class Conclusion {
  private final Subject original;
  private final Subject portable;
  private final Subject edited;
  private final List<Finding> findings;
  private final Answers answers;
  private final Machine machine;

  /**
   * @param portable with the edits that its author could make too
   * @param edited with those for the wrapper as well
   */
  Conclusion(
      Subject original,
      Subject portable,
      Subject edited,
      Collection<Finding> findings,
      Answers answers) {
    this.original = original;
    this.portable = portable;
    this.edited = edited;
    this.findings = new ArrayList<>(findings);
    this.answers = answers;
    machine = original.machine();
  }

  Diagnosis reach(boolean inSession) {
    if (original.entry() instanceof Server) {
      dropRepairsUnlessNeeded();
    } else if (original.goesToPowerShell()) {
      judgeUnderPowerShell();
    }
    if (original.entry() instanceof Handler
        && machine.isWindows()
        && findings.stream().noneMatch(Conclusion::wraps)
        && PlainWords.askForAWrapper(edited)) {
      findings.add(
          Rules.SCRIPT_LAYER
              .repairable("its command may use paths, streams or text as on Unix")
              .wrapped()
              .precautionIf(true));
    }
    List<Repair> repairs =
        findings.stream().flatMap(finding -> finding.repairs().stream()).toList();
    boolean wraps = findings.stream().anyMatch(Conclusion::wraps);
    boolean necessary =
        findings.stream().anyMatch(finding -> wraps(finding) && !finding.precaution());
    boolean getsSecondEntry = repairs.stream().anyMatch(Repair.SecondEntry.class::isInstance);
    if (repairs.stream().anyMatch(Repair.LeaveAlone.class::isInstance)) {
      return diagnosis(null, false, null);
    }
    Finding obstacle = Obstacles.of(original, edited);
    if (obstacle != null) {
      if (wraps) {
        findings.add(necessary ? obstacle : obstacle.rule().advice(obstacle.reason()));
      }
      return diagnosis(null, false, null);
    }
    Completion completion = new Completion(edited, repairs, answers, inSession);
    Start second = getsSecondEntry ? completion.throughBash() : null;
    Start forPowerShell = second == null ? null : second.presenting();
    // The user's own files are edited only where a hook is broken.
    if (!wraps || (original.files().plugin().origin().isSettings() && !necessary && !inSession)) {
      boolean mayStayWrapped = !original.launch().isExecForm() && !original.goesToPowerShell();
      return diagnosis(mayStayWrapped ? completion.throughBash() : null, false, forPowerShell);
    }
    Start start = completion.start();
    if (start == null || (machine.bash().program() == null && completion.needsBash())) {
      askForGit(start != null, necessary);
    }
    return diagnosis(start, start != null, forPowerShell);
  }

  private static boolean wraps(Finding finding) {
    return finding.repairs().stream().anyMatch(repair -> !(repair instanceof Repair.SecondEntry));
  }

  /** Without Git, its own tools such as grep are missing too. One message covers all of that. */
  private void askForGit(boolean patched, boolean necessary) {
    Finding git = Rules.gitBash(machine);
    findings.removeIf(
        finding ->
            (finding.needsUser() && finding.rule().isAboutAProgram() && finding.command() == null)
                || (!patched
                    && (finding.kind() == Finding.Kind.REPAIRABLE || finding.presumesWrapper())));
    if (git != null && git.needsUser() && necessary) {
      String called = PowerShellReading.withCallOperator(original);
      findings.add(
          called == null ? git : git.remedy("Or change its command to: " + Secrets.mask(called)));
    }
  }

  /**
   * A server that starts is patched only for its layer, and only if no bash has to stand in front
   * of it.
   */
  private void dropRepairsUnlessNeeded() {
    boolean startsDirectly =
        DirectStart.of(Completion.nameInterpreter(edited)) != null
            && edited.launch().programVariable() == null;
    boolean isNeeded =
        findings.stream()
            .anyMatch(
                finding ->
                    (finding.kind() == Finding.Kind.REPAIRABLE
                            && !finding.precaution()
                            && finding.rule().stopsAServer())
                        || (finding.rule().equals(Rules.SCRIPT_LAYER)
                            && startsDirectly
                            && !edited.reach().files().isEmpty()));
    if (!isNeeded) {
      findings.removeIf(
          finding -> finding.kind() == Finding.Kind.REPAIRABLE || finding.presumesWrapper());
    }
  }

  /** PowerShell gets the command as it stands. It runs a plain one well, quoted or not. */
  private void judgeUnderPowerShell() {
    boolean isCodex = original.files().plugin().origin() == Plugin.Origin.CODEX;
    if (PowerShellReading.runsAsMeant(original)) {
      findings.removeIf(finding -> finding.rule().isAboutBash());
    } else {
      findings.add(
          (isCodex ? Rules.COMMAND_WINDOWS : Rules.GIT_BASH)
              .repairable("PowerShell gets this command, which is written for bash")
              .wrapped());
    }
  }

  private Diagnosis diagnosis(
      @Nullable Start start, boolean repairs, @Nullable Start forPowerShell) {
    if (findings.stream().allMatch(finding -> finding.kind() == Finding.Kind.ADVICE)) {
      findings.add(0, Rules.portable());
    }
    return new Diagnosis(portable, List.copyOf(findings), start, repairs, forPowerShell);
  }
}
