package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import winhooks.machine.Machine;
import winhooks.machine.Spelling;
import winhooks.shell.Builtins;
import winhooks.shell.Invocation;

final class ToolOffPath extends Rule {
  ToolOffPath() {
    super(
        "tool-off-path",
        "\"command not found\" for a program that is installed.",
        "Its folder is not on the PATH that hooks get, or it is a .cmd file, which bash does not"
            + " find by its bare name.",
        "The wrapper adds the folder to the end of that hook's PATH, or supplies a stand-in.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    Set<String> names = hook.reach().tools();
    if (hook.reach().mayUse("jq")) {
      names.add("jq");
    }
    List<Finding> findings = new ArrayList<>();
    for (String name : names) {
      Machine.Tool tool =
          Invocation.isPython(name) || Builtins.contains(name)
              ? Machine.Tool.MISSING
              : hook.machine.tool(name);
      Path file = tool.file();
      Path folder = file == null ? null : file.getParent();
      if (file != null && folder != null && !tool.onPath()) {
        boolean ownName =
            Invocation.programName(Spelling.mixed(file)).equals(Invocation.programName(name));
        // jq may lie among MSYS2's or Cygwin's programs, which must not come along.
        Repair repair =
            ownName && !name.equals("jq")
                ? new Repair.AppendToPath(folder)
                : new Repair.Forward(name, file);
        findings.add(repairable(name + " is installed where bash does not find it").by(repair));
      }
    }
    return findings;
  }
}
