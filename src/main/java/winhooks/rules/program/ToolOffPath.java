package winhooks.rules.program;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Server;
import winhooks.environment.StandIn;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.machine.Machine;
import winhooks.paths.Spelling;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Builtins;
import winhooks.shell.syntax.Invocation;

public final class ToolOffPath extends ProgramRule {
  public ToolOffPath() {
    super(
        RuleText.named("tool-off-path")
            .withSymptom("\"command not found\" for a program that is installed.")
            .withCause(
                "Its folder is not on the PATH that hooks get, or it is a .cmd file, which bash"
                    + " does not find by its bare name.")
            .withRepair(
                "The wrapper adds the folder to the end of the PATH, or supplies a stand-in."));
  }

  @Override
  public boolean stopsAServer() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    Reach reach = subject.reach();
    for (String name : reach.possibleTools()) {
      boolean used =
          reach.asksFor(name)
              || !reach.callsOf(name).isEmpty()
              || StandIn.named(name) == StandIn.JQ;
      Machine.Tool tool =
          !used || Invocation.isPython(name) || Builtins.contains(name)
              ? Machine.Tool.MISSING
              : subject.machine().tool(name);
      Path file = tool.file();
      // Claude Code starts a server's batch file itself.
      boolean starts =
          subject.entry() instanceof Server
              && name.equals(subject.launch().command())
              && subject.machine().hasBatchFile(name);
      if (file != null && !tool.onPath() && !starts) {
        findings.addAll(supply(subject, name, file));
      }
    }
    return findings;
  }

  private List<Finding> supply(Subject subject, String name, Path file) {
    Finding finding = repairable(name + " is installed where bash does not find it");
    if (StandIn.named(name) == StandIn.JQ) {
      // It may lie among MSYS2's or Cygwin's programs, which must not come along.
      return withStandIn(
          subject, finding.giving(Supplies.fullJq(subject.machine())), StandIn.JQ, name);
    }
    Path folder = file.getParent();
    boolean ownName =
        Invocation.programName(Spelling.mixed(file)).equals(Invocation.programName(name));
    if (ownName && folder != null) {
      return List.of(finding.giving(new Supply.PathEntry(folder)));
    }
    return withStandIn(
        subject, finding.giving(Supplies.forwardTarget(name, file)), StandIn.FORWARD, name);
  }
}
