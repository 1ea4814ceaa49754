package winhooks.lint.python;

import java.util.ArrayList;
import java.util.List;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.lint.code.Code;
import winhooks.lint.code.CodeRule;
import winhooks.lint.code.Scripts;
import winhooks.lint.code.Use;
import winhooks.rules.Finding;
import winhooks.rules.RuleText;

public final class UnixModule extends CodeRule {
  private static final List<String> MENDED = List.of("fcntl", "pwd");
  private static final List<String> OTHERS =
      List.of("grp", "termios", "tty", "pty", "resource", "syslog", "posix", "curses", "readline");
  private static final String PORTABLE =
      "Put the import in try: ... except ImportError, with another way for Windows.";

  public UnixModule() {
    super(
        RuleText.named("unix-module")
            .withSymptom("\"ModuleNotFoundError: No module named 'fcntl'\".")
            .withCause("A Python script imports a module that Python for Windows does not have.")
            .withRepair(
                "The Python layer supplies fcntl, with locks that really exclude, and pwd. Only the"
                    + " plugin's author can do without the others. An import with a fallback is"
                    + " left alone."));
  }

  @Override
  public boolean stopsAServer() {
    return true;
  }

  @Override
  public List<Finding> inspect(Scripts scripts) {
    List<Finding> findings = new ArrayList<>();
    for (String module : MENDED) {
      findings.addAll(
          mend(
              scripts,
              outsideTry(imports(scripts, module)),
              "Python for Windows has no module " + module,
              PORTABLE));
    }
    for (String module : OTHERS) {
      List<Use> always = new ArrayList<>();
      for (Use use : imports(scripts, module)) {
        if (use.isTopLevel()) {
          always.add(use);
        }
      }
      findings.addAll(refuse(always, "Python for Windows has no module " + module, PORTABLE));
    }
    return findings;
  }

  private static List<Use> imports(Scripts scripts, String module) {
    List<Use> uses = new ArrayList<>();
    for (Code code : scripts.code(Language.PYTHON)) {
      List<Use> found = code.imports(module);
      ScriptFile file = code.file();
      boolean ownModule =
          !found.isEmpty()
              && file != null
              && scripts.subject().files().get(file.path().resolveSibling(module + ".py")) != null;
      if (!ownModule) {
        uses.addAll(found);
      }
    }
    return uses;
  }

  @Override
  public boolean turnsAGuardOff() {
    return true;
  }
}
