package winhooks.rules;

import java.util.List;
import winhooks.command.Call;
import winhooks.command.Language;
import winhooks.command.Reach;
import winhooks.command.Subject;
import winhooks.machine.Machine;
import winhooks.shell.Invocation;
import winhooks.shell.Quoting;
import winhooks.shell.Word;
import winhooks.text.Texts;

public final class PythonUtf8 extends Rule {

  private static final List<String> PROJECT_WORK =
      List.of("CLAUDE_PROJECT_DIR", "test", "lint", "mypy", "black", "flake8", "manage.py");

  public PythonUtf8() {
    super(
        RuleText.named("python-utf8")
            .withSymptom(
                "\"UnicodeEncodeError: 'charmap' codec can't encode character\", a"
                    + " UnicodeDecodeError, or garbled text.")
            .withCause(
                "Python for Windows reads and writes pipes and files in the ANSI code page. Claude"
                    + " Code speaks UTF-8.")
            .withRepair(
                "The Python layer makes UTF-8 the default, and still reads a file in the ANSI code"
                    + " page. A Python tool that is not the plugin's own gets PYTHONUTF8=1."));
  }

  /**
   * PYTHONUTF8 would reach the project's tests too, so it is only for a Python that gets no layer.
   */
  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();
    boolean hasOwnCode =
        reach.files().stream().anyMatch(file -> file.language() == Language.PYTHON)
            || reach.calls().stream().anyMatch(call -> call.invocation().inlineCode() != null);
    boolean alone =
        reach.calls().size() == 1 && !Texts.containsAny(subject.script().text(), PROJECT_WORK);
    boolean getsNoLayer =
        hasOwnCode
            ? !subject.machine().isWindows()
            : alone
                || reach.calls().stream()
                    .anyMatch(
                        call ->
                            call.isInCommand()
                                && List.of("uvx", "pipx").contains(call.invocation().name()));
    if (!getsNoLayer || !usesCodePage(subject)) {
      return List.of();
    }
    Finding finding =
        finding()
            .by(new Repair.Variable("PYTHONUTF8", "1"))
            .by(new Repair.Variable("WIN_HOOKS_ADDED+", "PYTHONUTF8?"))
            .precautionIf(true);
    // This variable would win over the mode.
    return List.of(
        subject.machine().hasVariable("PYTHONIOENCODING")
            ? finding.by(new Repair.Variable("PYTHONIOENCODING", "utf-8"))
            : finding);
  }

  public Finding finding() {
    return repairable("Python's pipes are not UTF-8")
        .remedy(
            "Call sys.stdin.reconfigure(encoding=\"utf-8\") and the same on sys.stdout first, or"
                + " set PYTHONUTF8=1.");
  }

  /** Whether it starts a Python that is not in UTF-8 mode. */
  public boolean usesCodePage(Subject subject) {
    Machine machine = subject.machine();
    boolean legacy = false;
    for (String name : subject.reach().possibleTools()) {
      if (Invocation.isPython(name) && Quoting.isPlain(name)) {
        Machine.Python python = machine.pythonFor(name);
        legacy |= python != null && !python.utf8();
      } else if (List.of("uv", "uvx", "pipx").contains(name) && !machine.tool(name).isMissing()) {
        legacy |= bringsLegacyPython(machine);
      }
    }
    return legacy && !choosesMode(subject);
  }

  private static boolean bringsLegacyPython(Machine machine) {
    Machine.Python python = machine.anyPython();
    return python == null ? machine.isWindows() : !python.utf8();
  }

  private static boolean choosesMode(Subject subject) {
    boolean everyCall = false;
    for (Call call : subject.reach().calls()) {
      if (Invocation.isPython(call.invocation().name())) {
        if (!hasUtf8Option(call)) {
          return subject.reach().sets("PYTHONUTF8");
        }
        everyCall = true;
      }
    }
    return everyCall || subject.reach().sets("PYTHONUTF8");
  }

  private static boolean hasUtf8Option(Call call) {
    for (Word word : call.command().words()) {
      String text = word.leadingText();
      if (text.startsWith("utf8") || text.startsWith("-Xutf8") || text.startsWith("PYTHONUTF8=")) {
        return true;
      }
    }
    return false;
  }
}
