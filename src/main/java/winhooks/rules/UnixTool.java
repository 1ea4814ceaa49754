package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.command.Call;
import winhooks.command.Reach;
import winhooks.command.Subject;
import winhooks.machine.StandIns;
import winhooks.shell.Word;

public final class UnixTool extends Rule {
  private static final Map<String, String> PORTABLE =
      Map.of(
          "bc",
          "Calculate with awk.",
          "flock",
          "Lock with mkdir, which works everywhere.",
          "hostname",
          "Use ${HOSTNAME%%.*}.",
          "md5",
          "Use cksum, or md5sum where md5 is missing.",
          "ps",
          "Use $PPID, or kill -0.",
          "rev",
          "Use ${text##*/} or awk.",
          "shasum",
          "Use cksum, or sha256sum where shasum is missing.",
          "uuidgen",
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
      Call first = PORTABLE.containsKey(name) ? failingCall(subject, name) : null;
      if (first != null && StandIns.worksOn(subject.machine(), name)) {
        String reason =
            switch (name) {
              case "ps" -> "Git Bash's ps has no -o, and sees only its own processes";
              case "hostname" -> "Git Bash's hostname has no -s or -f";
              default -> "Git Bash has no " + name;
            };
        findings.add(
            repairable(reason)
                .wrapped()
                .at(first.place())
                .remedy(PORTABLE.get(name))
                .precautionIf(reach.guards().cover(first)));
      }
    }
    return findings;
  }

  private static @Nullable Call failingCall(Subject subject, String name) {
    for (Call call : subject.reach().callsOf(name)) {
      List<Word> words = call.invocation().arguments();
      boolean fails =
          switch (name) {
            case "ps" ->
                subject.machine().isWindows()
                    && words.stream()
                        .anyMatch(
                            word -> word.leadingText().matches("(?s)-?[A-Za-z]{0,4}o(\\w+=.*)?"));
            case "hostname" -> subject.machine().isWindows() && !words.isEmpty();
            default -> subject.machine().tool(name).isMissing();
          };
      if (fails) {
        return call;
      }
    }
    return null;
  }
}
