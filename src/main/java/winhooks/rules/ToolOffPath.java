package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Server;
import winhooks.command.Reach;
import winhooks.command.Subject;
import winhooks.machine.Machine;
import winhooks.shell.Builtins;
import winhooks.shell.Invocation;

public final class ToolOffPath extends Rule {
  public ToolOffPath() {
    super(
        RuleText.named("tool-off-path")
            .withSymptom("\"command not found\" for a program that is installed.")
            .withCause(
                "Its folder is not on the PATH that hooks get, or it is a .cmd file, which bash"
                    + " does not find by its bare name.")
            .withRepair(
                "A wrapped hook has the usual install folders at the end of its PATH, and bash"
                    + " looks for a .cmd file before it gives up."));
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
      boolean used = reach.asksFor(name) || !reach.callsOf(name).isEmpty() || name.equals("jq");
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
        findings.add(repairable(name + " is installed where bash does not find it").wrapped());
      }
    }
    return findings;
  }
}
