package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.command.Call;
import winhooks.command.Fallbacks;
import winhooks.command.Reach;
import winhooks.command.Subject;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.machine.StandIns;
import winhooks.text.Place;

public final class MissingJq extends Rule {
  public MissingJq() {
    super(
        RuleText.named("jq")
            .withSymptom(
                "\"jq: command not found\", or a hook that switches itself off without a word.")
            .withCause("Neither Windows nor Git Bash has jq.")
            .withRepair(
                "A wrapped hook gets a stand-in. Bash answers plain look-ups, and Java the rest. A"
                    + " native jq takes over from Java as soon as there is one."));
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    Machine machine = subject.machine();
    String name = "jq";
    if (!reach.mayUse(name)
        || !machine.tool(name).isMissing()
        || !StandIns.worksOn(machine, name)) {
      return List.of();
    }
    boolean copes = hasAnotherBranch(reach, name);
    Finding finding =
        repairable("jq is not installed")
            .wrapped()
            .remedy("Read the JSON with node -e, or fall back to that when command -v jq fails.")
            .precautionIf(!reach.surelyUses(name) || copes);
    List<@Nullable Place> places = new ArrayList<>();
    for (Call call : reach.callsOf(name)) {
      if (reach.guards().mayRun(call) && (copes || !Fallbacks.isOneOfTwoWays(call, name))) {
        places.add(call.place());
      }
    }
    Finding faster =
        advice("a stand-in runs in place of jq; the real one is faster")
            .paste(KnownPrograms.installCommand(name))
            .precautionIf(true);
    return List.of(finding.alsoAt(places), faster);
  }

  /** For an author, a call in {@code if command -v jq; then ... else ... fi} is no fault. */
  private static boolean hasAnotherBranch(Reach reach, String name) {
    return reach.callsOf(name).stream()
            .filter(reach.guards()::mayRun)
            .allMatch(call -> Fallbacks.isOneOfTwoWays(call, name))
        && !reach.callsOf(name).isEmpty();
  }
}
