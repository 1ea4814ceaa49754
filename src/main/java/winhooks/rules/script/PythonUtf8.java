package winhooks.rules.script;

import winhooks.reach.Call;
import winhooks.reach.Code;
import winhooks.rules.Finding;
import winhooks.shell.syntax.Invocation;
import winhooks.reach.Language;
import winhooks.shell.syntax.Quoting;
import winhooks.reach.Reach;
import winhooks.rules.Rule;
import winhooks.reach.Subject;
import winhooks.shell.syntax.Word;
import java.nio.charset.StandardCharsets;
import java.util.List;
import winhooks.environment.Step;
import winhooks.machine.Machine;

public final class PythonUtf8 extends Rule {
  public PythonUtf8() {
    super(
        "python-utf8",
        "\"UnicodeEncodeError: 'charmap' codec can't encode character\", a UnicodeDecodeError, or"
            + " garbled text.",
        "Python for Windows reads and writes pipes and files in the ANSI code page. Claude Code"
            + " speaks UTF-8.",
        "The wrapper sets PYTHONUTF8=1.");
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Reach reach = subject.reach();

    boolean legacy = false;
    for (String name : reach.possibleTools()) {
      if (Invocation.isPython(name) && Quoting.isPlain(name)) {
        Machine.Python python = subject.machine().pythonFor(name);
        legacy |= python != null && !python.utf8();
      } else if (List.of("uv", "uvx", "pipx").contains(name)
          && !subject.machine().tool(name).isMissing()) {
        legacy |= bringsLegacyPython(subject.machine());
      }
    }
    if (!legacy && !reach.code(Language.PYTHON).isEmpty()) {
      Machine.Python python = subject.machine().anyPython();
      legacy = python != null && !python.utf8();
    }
    if (!legacy || choosesMode(subject) || runsOnlyTheProjectsPython(reach)) {
      return List.of();
    }
    return List.of(
        repairable("Python's pipes are not UTF-8")
            .giving(Step.USE_UTF8.with())
            .precautionIf(!handlesText(reach)));
  }

  /** Such as {@code python "$CLAUDE_PROJECT_DIR/manage.py"}, which is to run as it always does. */
  private static boolean runsOnlyTheProjectsPython(Reach reach) {
    boolean any = false;
    for (Call call : reach.calls()) {
      Word script = call.invocation().script();
      if (Invocation.isPython(call.invocation().name())) {
        if (script == null
            || !call.level().script().source(script).contains("CLAUDE_PROJECT_DIR")) {
          return false;
        }
        any = true;
      }
    }
    return any && reach.code(Language.PYTHON).isEmpty();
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

  /** Whether any of its Python reads the event as text, or prints more than ASCII. */
  private static boolean handlesText(Reach reach) {
    boolean handles = false;
    for (Code code : reach.code(Language.PYTHON)) {
      String source = code.source().text();
      if (source.contains(".reconfigure(") || source.contains("TextIOWrapper(")) {
        return false;
      }
      handles |= source.replace("stdin.buffer", "").contains("stdin") || printsUnicode(source);
    }
    return handles && !reach.sets("PYTHONIOENCODING");
  }

  private static boolean printsUnicode(String source) {
    for (String line : source.split("\n")) {
      boolean prints = line.contains("print(") || line.contains(".write(");
      if (prints && line.getBytes(StandardCharsets.UTF_8).length > line.length()) {
        return true;
      }
    }
    return false;
  }
}
