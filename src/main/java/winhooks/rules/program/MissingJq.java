package winhooks.rules.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.environment.StandIn;
import winhooks.environment.Supplies;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.reach.Call;
import winhooks.reach.Fallbacks;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.text.Place;

public final class MissingJq extends ProgramRule {
  public MissingJq() {
    super(
        RuleText.named("jq")
            .withSymptom(
                "\"jq: command not found\", or a hook that switches itself off without a word.")
            .withCause("Neither Windows nor Git Bash has jq.")
            .withRepair(
                "A hook that names jq gets a stand-in. Bash answers plain look-ups, and Java the"
                    + " rest. A native jq takes over from Java as soon as there is one."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    Machine machine = subject.machine();
    String name = StandIn.JQ.program();
    if (!reach.mayUse(name) || !machine.tool(name).isMissing() || !StandIn.JQ.worksOn(machine)) {
      return List.of();
    }
    boolean copes = hasAnotherBranch(reach, name);
    if (copes && wouldBeSplit(subject, name)) {
      return List.of();
    }

    Finding finding =
        repairable("jq is not installed")
            .giving(Supplies.fullJq(machine))
            .remedy("Read the JSON with node -e, or fall back to that when command -v jq fails.")
            .precautionIf(!reach.surelyUses(name) || copes);
    List<@Nullable Place> places = new ArrayList<>();
    for (Call call : reach.callsOf(name)) {
      if (reach.guards().mayRun(call) && (copes || !Fallbacks.isOneOfTwoWays(call, name))) {
        places.add(call.place());
      }
    }
    List<Finding> findings =
        new ArrayList<>(withStandIn(subject, finding.alsoAt(places), StandIn.JQ, name));
    if (!findings.isEmpty()) {
      findings.add(
          advice("a stand-in runs in place of jq; the real one is faster")
              .paste(KnownPrograms.installCommand(name)));
    }
    return findings;
  }

  /** For an author, a call in {@code if command -v jq; then ... else ... fi} is no fault. */
  private static boolean hasAnotherBranch(Reach reach, String name) {
    return reach.callsOf(name).stream()
            .filter(reach.guards()::mayRun)
            .allMatch(call -> Fallbacks.isOneOfTwoWays(call, name))
        && !reach.callsOf(name).isEmpty();
  }
}
