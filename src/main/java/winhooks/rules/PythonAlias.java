package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Quoting;
import winhooks.shell.Shebang;
import winhooks.text.Edit;
import winhooks.text.Resource;

final class PythonAlias extends Rule {
  static final String PORTABLE = "\"$(python3 -c '' 2>/dev/null && echo python3 || echo python)\"";

  PythonAlias() {
    super(
        "python3-alias",
        "\"python3: command not found\", or \"Python was not found; run without arguments to"
            + " install from the Microsoft Store\".",
        "Python for Windows is called python or py. The python3 on the PATH is often only the"
            + " Store's placeholder.",
        "A python3 that starts a working Python goes first on that hook's PATH, where scripts and"
            + " #!/usr/bin/env python3 find it too.");
  }

  /** The Python that this name starts, once the hook is repaired. */
  static Machine.@Nullable Python behind(Machine machine, String name) {
    Machine.Python own = machine.python(name);
    return own != null ? own : substitute(machine, name);
  }

  /** The Python that can answer to this name. */
  private static Machine.@Nullable Python substitute(Machine machine, String name) {
    Machine.Python python = name.equals("py") ? null : machine.anyPython();
    boolean fits =
        python != null
            && (!name.startsWith("python3.")
                || (python.version() + ".").startsWith(name.substring(6) + "."));
    return fits ? python : null;
  }

  @Override
  List<Finding> inspect(Hook hook) {
    Reach reach = hook.reach();

    List<Finding> findings = new ArrayList<>();
    for (String name : reach.possibleTools()) {
      boolean broken =
          Invocation.isPython(name) && Quoting.isPlain(name) && hook.machine.python(name) == null;
      Machine.Python python = broken ? substitute(hook.machine, name) : null;
      if (python != null && !isBetterOffWithout(hook, name)) {
        findings.add(alias(hook, name, python));
      }
    }
    return findings;
  }

  /**
   * The script passes over a name that is not there, but would stumble over the stand-in's path.
   */
  private static boolean isBetterOffWithout(Hook hook, String name) {
    return Lookups.wantsAFile(hook, name)
        && triesOthers(hook.reach(), name)
        && !hook.machine.tool(name).onPath();
  }

  private static boolean triesOthers(Reach reach, String name) {
    return !name.equals("python") && (reach.mayUse("python") || reach.mayUse("py"));
  }

  /** Such as {@code python3 a.py || python a.py}. */
  private static boolean retriesWithAnother(Hook hook, String name) {
    List<Command> commands = hook.script.commands();
    return name.equals("python3")
        && commands.size() == 2
        && commands.get(0).name().equals(name)
        && commands.get(0).isTested()
        && Invocation.isPython(commands.get(1).name());
  }

  private Finding alias(Hook hook, String name, Machine.Python python) {
    Reach reach = hook.reach();
    List<Repair> repairs = new ArrayList<>();
    boolean direct = false;
    boolean unguarded = false;
    Finding.Place place = null;
    for (Call call : reach.callsOf(name)) {
      direct |= call.isInCommand();
      unguarded |= !call.isTested() && !reach.probed.contains(name);
      place = place == null && reach.guards().mayRun(call) ? call.place() : place;
    }
    // Naming the interpreter saves starting env and the stand-in.
    for (Target target : reach.targets) {
      Shebang shebang = target.file() == null ? null : target.file().shebang;
      boolean runsItself = target.use() == Target.Use.EXECUTED && target.isEditable();
      if (runsItself
          && shebang != null
          && shebang.usesEnv()
          && shebang.interpreter().equals(name)) {
        Edit edit =
            target.call().layer().prefix(target.word(), InterpreterPath.interpreter(shebang));
        repairs.addAll(edit == null ? List.of() : List.of(new Repair.Rewrite(edit)));
      }
    }
    repairs.add(new Repair.PythonAlias(name, python.program(), direct));
    repairs.addAll(Lookups.answerByName(hook, name));
    if (retriesWithAnother(hook, name)) {
      repairs.add(new Repair.Setup(Resource.fragment("keep-blocking")));
    }
    return repairable(name + " does not run, but another Python does")
        .by(repairs)
        .at(direct ? null : place)
        .remedy(direct ? null : "In place of " + name + ", call " + PORTABLE)
        .precautionIf(!reach.surelyUses(name) || (!unguarded && triesOthers(reach, name)));
  }
}
