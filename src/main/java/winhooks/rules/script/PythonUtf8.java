package winhooks.rules.script;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.environment.Layer;
import winhooks.environment.Step;
import winhooks.environment.Supply;
import winhooks.machine.Machine;
import winhooks.reach.Call;
import winhooks.reach.Code;
import winhooks.reach.Language;
import winhooks.reach.Reach;
import winhooks.reach.Subject;
import winhooks.reach.Use;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.RuleText;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Quoting;
import winhooks.shell.syntax.Word;
import winhooks.text.Place;
import winhooks.text.Texts;

public final class PythonUtf8 extends Rule {
  private static final List<String> TEXT =
      List.of("stdin", "input(", "\\u", "\\U", "\\N", "\\x", "chr(");
  private static final Pattern TEXT_ON_A_PIPE =
      Pattern.compile(
          "sys\\.stdin\\b(?!\\.(?:buffer|isatty|fileno))|(?:print|std(?:out|err)\\.write)\\((?!json\\.dumps)[^\\n"
              + "]{0,200}?[^\\x00-\\x7f]");
  private static final Pattern DISCARDS_INPUT =
      Pattern.compile("\\s*(?:_ = )?(?:json\\.loads?\\()?sys\\.stdin(?:\\.read\\(\\))?\\)?\\s*");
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
    Supply supply = legacy && !choosesMode(subject) ? supply(subject) : null;
    if (supply == null) {
      return List.of();
    }
    Place place = handlesText(reach);
    return List.of(
        repairable("Python's pipes are not UTF-8")
            .giving(supply)
            .at(place)
            .remedy(
                "Call sys.stdin.reconfigure(encoding=\"utf-8\") and the same on sys.stdout first,"
                    + " or set PYTHONUTF8=1.")
            .precautionIf(place == null));
  }

  /**
   * PYTHONUTF8 would reach the project's tests too, so it is only for a Python that gets no layer.
   */
  private static @Nullable Supply supply(Subject subject) {
    Reach reach = subject.reach();
    List<Code> own = reach.code(Language.PYTHON);
    if (!own.isEmpty()) {
      boolean hasText =
          own.stream().anyMatch(code -> code.containsAny(TEXT) || !code.source().isAscii());
      return !subject.machine().isWindows()
          ? Step.USE_UTF8.with()
          : hasText ? Layer.PYTHON.whole() : null;
    }
    boolean startsTool = reach.mayUse("uvx") || reach.mayUse("pipx");
    boolean alone =
        reach.calls().size() == 1 && !Texts.containsAny(subject.script().text(), PROJECT_WORK);
    return startsTool || alone ? Step.USE_UTF8.with() : null;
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

  /** Reading standard input never fails on Windows. It only garbles the text. */
  private static boolean isDiscarded(Code code, int offset) {
    return DISCARDS_INPUT.matcher(new Use(code, offset, "sys.stdin").line()).matches();
  }

  /**
   * Where its Python first reads the event as text, or prints more than ASCII. Null if it does
   * neither.
   */
  private static @Nullable Place handlesText(Reach reach) {
    Place place = null;
    for (Code code : reach.code(Language.PYTHON)) {
      if (code.sure() && (code.contains(".reconfigure(") || code.contains("TextIOWrapper("))) {
        return null;
      }
      if (code.sure() && place == null) {
        int at =
            code.containsAny(List.of("sys.std", "print("))
                ? code.source().first(TEXT_ON_A_PIPE, use -> !isDiscarded(code, use.start()))
                : -1;
        place = at < 0 ? null : code.place(at);
      }
    }
    return reach.sets("PYTHONIOENCODING") ? null : place;
  }
}
