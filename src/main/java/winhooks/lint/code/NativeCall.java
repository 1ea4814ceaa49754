package winhooks.lint.code;

import java.util.ArrayList;
import java.util.List;
import winhooks.command.Language;
import winhooks.machine.Machine;
import winhooks.machine.StandIns;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;
import winhooks.shell.Invocation;

public final class NativeCall extends CodeRule {
  private static final List<String> NPM_SHIMS = List.of("npm", "npx", "yarn", "pnpm");

  public NativeCall() {
    super(
        RuleText.named("native-call")
            .withSymptom(
                "\"spawn python3 ENOENT\", \"spawn EINVAL\", or \"FileNotFoundError: [WinError"
                    + " 2]\".")
            .withCause(
                "A Python or Node script starts python3, jq, /bin/bash, a script or one of npm's"
                    + " shims. Windows starts only real .exe files.")
            .withRepair(
                "The layer finds the program as a Mac would, and starts it with its arguments"
                    + " intact."));
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Finding> findings = new ArrayList<>();
    for (Code code : scripts.code()) {
      for (ProgramStart start : ProgramStart.in(code)) {
        if (!start.throughShell() && fails(scripts.subject().machine(), start)) {
          String language = code.language() == Language.PYTHON ? "Python" : "Node";
          findings.addAll(
              mend(
                  scripts,
                  List.of(start.use()),
                  language + " starts a program that Windows cannot start that way",
                  "Start sys.executable or process.execPath with the script's path. For anything"
                      + " else, use shutil.which or cross-spawn."));
        }
      }
    }
    return findings;
  }

  private static boolean fails(Machine machine, ProgramStart start) {
    String name = start.program();
    if (Invocation.isPython(name)) {
      return !machine.runsToday(name)
          && !start.use().code().containsAny(List.of("'python'", "\"python\""));
    }
    boolean node = start.use().code().language() == Language.JAVASCRIPT;
    return name.startsWith("/bin/")
        || name.startsWith("/usr/bin/env")
        || name.endsWith(".sh")
        || (node && name.endsWith(".cmd"))
        || NPM_SHIMS.contains(name)
        || (StandIns.has(name) && machine.tool(name).isMissing());
  }
}
