package winhooks.rules.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.environment.StandIn;
import winhooks.environment.Supply;
import winhooks.reach.Call;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Word;
import winhooks.text.Texts;

public final class UnixTool extends ProgramRule {
  private static final Map<StandIn, String> PORTABLE =
      Map.of(
          StandIn.BC,
          "Calculate with awk.",
          StandIn.FLOCK,
          "Lock with mkdir, which works everywhere.",
          StandIn.HOSTNAME,
          "Use ${HOSTNAME%%.*}.",
          StandIn.MD5,
          "Use cksum, or md5sum where md5 is missing.",
          StandIn.PS,
          "Use $PPID, or kill -0.",
          StandIn.REV,
          "Use ${text##*/} or awk.",
          StandIn.SHASUM,
          "Use cksum, or sha256sum where shasum is missing.",
          StandIn.UUIDGEN,
          "Use node -p 'crypto.randomUUID()'.");

  public UnixTool() {
    super(
        RuleText.named("unix-tool")
            .withSymptom(
                "\"bc: command not found\", \"ps: unknown option -- o\", or \"kill: No such"
                    + " process\" for a process that runs.")
            .withCause(
                "Git Bash has no bc, flock, md5, rev, shasum or uuidgen. Its ps has no -o, its"
                    + " hostname no -s, and its kill sees only its own processes.")
            .withRepair("The hook gets a stand-in."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = subject.reach();
    for (String name : reach.possibleTools()) {
      StandIn standIn = StandIn.named(name);
      Call first =
          standIn == null || !PORTABLE.containsKey(standIn) ? null : failingCall(subject, standIn);
      if (standIn != null && first != null && standIn.worksOn(subject.machine())) {
        Finding finding =
            repairable(
                    standIn == StandIn.PS
                        ? "Git Bash's ps has no -o, and sees only its own processes"
                        : standIn == StandIn.HOSTNAME
                            ? "Git Bash's hostname has no -s or -f"
                            : "Git Bash has no " + name)
                .at(first.place())
                .remedy(PORTABLE.get(standIn))
                .precautionIf(reach.guards().cover(first));
        findings.addAll(withStandIn(subject, finding, standIn, name));
      }
    }
    if (subject.machine().isWindows()) {
      for (Call call : reach.calls()) {
        if ("kill".equals(call.name())
            && mayGetNativePid(reach, call)
            && reach.guards().mayRun(call)) {
          findings.add(
              repairable("Git Bash's kill does not see the processes of Python and Node")
                  .giving(new Supply.BashMend("kill"))
                  .at(call.place())
                  .remedy("Let the program that wrote the process id test it too.")
                  .precautionIf(true));
          break;
        }
      }
    }
    return findings;
  }

  /** A script that notes $! or $$ deals in Git Bash's own ids, which can equal a native one. */
  private static boolean mayGetNativePid(Reach reach, Call call) {
    return !reach.code().isEmpty()
        || reach.shellHas("PPID")
        || !Texts.containsAny(call.level().script().text(), List.of("$!", "$$"));
  }

  private static @Nullable Call failingCall(Subject subject, StandIn standIn) {
    for (Call call : subject.reach().callsOf(standIn.program())) {
      List<Word> words = call.invocation().arguments();
      boolean fails =
          switch (standIn) {
            case PS ->
                subject.machine().isWindows()
                    && words.stream()
                        .anyMatch(
                            word ->
                                word.leadingText().matches("(?s)-?[A-Za-z]{0,4}o(\\w+=.*)?")
                                    || (word.is("-p") && mayGetNativePid(subject.reach(), call)));
            case HOSTNAME -> subject.machine().isWindows() && !words.isEmpty();
            default -> subject.machine().tool(standIn.program()).isMissing();
          };
      if (fails) {
        return call;
      }
    }
    return null;
  }
}
