package winhooks.rules.script;

import winhooks.rules.Finding;
import winhooks.shell.syntax.Invocation;
import winhooks.reach.Language;
import winhooks.reach.ProgramStart;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import java.util.ArrayList;
import java.util.List;
import winhooks.environment.StandIn;
import winhooks.machine.Machine;
import winhooks.text.Texts;

public final class NativeCall extends CodeRule {
  private static final List<String> NPM_SHIMS = List.of("npm", "npx", "yarn", "pnpm");
  private static final String PORTABLE =
      "Start sys.executable or process.execPath with the script's path. For anything else, use"
          + " shutil.which or cross-spawn.";

  public NativeCall() {
    super(
        "native-call",
        "\"spawn python3 ENOENT\", \"spawn EINVAL\", or \"FileNotFoundError: [WinError 2]\".",
        "A Python or Node script starts python3, jq, /bin/bash, a script or one of npm's shims."
            + " Windows starts only real .exe files.",
        "The layer finds the program as a Mac would, and starts it with its arguments intact.");
  }

  @Override
  List<Finding> inspectCode(Subject subject) {
    List<Finding> findings = new ArrayList<>();
    for (ProgramStart start : subject.reach().starts()) {
      Use use = start.use();
      if (start.throughShell() || use.code().hasWindowsBranch() || startsAsItIs(subject, start)) {
        continue;
      }
      String language = use.code().language() == Language.PYTHON ? "Python" : "Node";
      boolean sure = surelyFails(subject, start);
      String reason =
          language
              + (sure ? " starts" : " may start")
              + " a program that Windows cannot start that way";
      for (Finding finding : mend(List.of(use), "programs", reason, PORTABLE)) {
        findings.add(finding.precautionIf(finding.precaution() || !sure));
      }
    }
    return findings;
  }

  private static boolean startsAsItIs(Subject subject, ProgramStart start) {
    String name = start.program();
    String arguments = start.use().arguments().replace("[", "").strip();
    Machine machine = subject.machine();
    if (Invocation.isPython(name)) {

      return machine.runsToday(name) || (machine.runsToday("python") && start.alsoTriesPython());
    }
    return arguments.startsWith("sys.executable")
        || arguments.startsWith("process.execPath")
        || (!Invocation.isShell(name)
            && StandIn.named(name) == null
            && !NPM_SHIMS.contains(name)
            && machine.tool(name).startsWithoutShell());
  }

  private static boolean surelyFails(Subject subject, ProgramStart start) {
    String name = start.program();
    return Invocation.isPython(name)
        || name.startsWith("/")
        || NPM_SHIMS.contains(name)
        || (StandIn.named(name) != null && subject.machine().tool(name).isMissing())
        || (name.isEmpty()
            && Texts.containsAny(
                start.use().code().source().text(), List.of("node_modules/.bin", ".sh'", ".sh\"")));
  }
}
