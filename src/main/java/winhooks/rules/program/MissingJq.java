package winhooks.rules.program;

import winhooks.reach.Call;
import winhooks.rules.Finding;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import java.util.ArrayList;
import java.util.List;
import winhooks.environment.StandIn;
import winhooks.environment.Supplies;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.text.Place;

public final class MissingJq extends ProgramRule {
  public MissingJq() {
    super(
        "jq",
        "\"jq: command not found\", or a hook that switches itself off without a word.",
        "Neither Windows nor Git Bash has jq.",
        "The hook gets a stand-in, unless it has a working fallback of its own. Bash answers plain"
            + " look-ups, and Java the rest. A native jq takes over from Java as soon as there is"
            + " one.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    Machine machine = subject.machine();
    String name = StandIn.JQ.program();
    if (!reach.mayUse(name) || !machine.tool(name).isMissing() || !StandIn.JQ.worksOn(machine)) {
      return List.of();
    }
    Place place = null;
    for (Call call : reach.callsOf(name)) {
      place = place == null && reach.guards().mayRun(call) ? call.place() : place;
    }
    Finding finding =
        repairable("jq is not installed")
            .giving(Supplies.fullJq(machine))
            .at(place)
            .remedy("Read the JSON with node -e, or fall back to that when command -v jq fails.")
            .precautionIf(!reach.surelyUses(name));
    List<Finding> findings = new ArrayList<>(withStandIn(subject, finding, StandIn.JQ, name));
    if (!findings.isEmpty() && !findings.get(0).needsUser()) {
      findings.add(
          advice("a stand-in runs in place of jq; the real one is faster")
              .paste(KnownPrograms.installCommand(name)));
    }
    return findings;
  }
}
