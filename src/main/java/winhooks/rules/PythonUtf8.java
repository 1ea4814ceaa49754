package winhooks.rules;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import winhooks.machine.Machine;
import winhooks.shell.Invocation;
import winhooks.shell.Quoting;
import winhooks.shell.Word;

final class PythonUtf8 extends Rule {
  PythonUtf8() {
    super(
        "python-utf8",
        "\"UnicodeEncodeError: 'charmap' codec can't encode character\", a UnicodeDecodeError, or"
            + " garbled text.",
        "Python for Windows reads and writes pipes and files in the ANSI code page. Claude Code"
            + " speaks UTF-8.",
        "The wrapper sets PYTHONUTF8=1.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    Reach reach = hook.reach();

    boolean legacy = false;
    for (String name : reach.possibleTools()) {
      if (Invocation.isPython(name) && Quoting.isPlain(name)) {
        Machine.Python python = PythonAlias.behind(hook.machine, name);
        legacy |= python != null && !python.utf8();
      } else if (List.of("uv", "uvx", "pipx").contains(name)
          && !hook.machine.tool(name).isMissing()) {
        legacy |= bringsLegacyPython(hook.machine);
      }
    }
    if (!legacy && !reach.pythonFiles.isEmpty()) {
      Machine.Python python = hook.machine.anyPython();
      legacy = python != null && !python.utf8();
    }
    if (!legacy || choosesMode(hook)) {
      return List.of();
    }
    return List.of(
        repairable("Python's pipes are not UTF-8")
            .by(new Repair.Utf8Mode())
            .precautionIf(!handlesText(reach)));
  }

  private static boolean bringsLegacyPython(Machine machine) {
    Machine.Python python = machine.anyPython();
    return python == null ? machine.isWindows() : !python.utf8();
  }

  private static boolean choosesMode(Hook hook) {
    boolean everyCall = false;
    for (Call call : hook.reach().calls) {
      if (Invocation.isPython(call.invocation().name())) {
        if (!hasUtf8Option(call)) {
          return hook.reach().variables.contains("PYTHONUTF8");
        }
        everyCall = true;
      }
    }
    return everyCall || hook.reach().variables.contains("PYTHONUTF8");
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
    List<String> sources = new ArrayList<>();
    for (ScriptFile file : reach.pythonFiles) {
      sources.add(file.text);
    }
    for (Call call : reach.calls) {
      for (Word word :
          Invocation.isPython(call.invocation().name())
              ? call.invocation().arguments()
              : List.<Word>of()) {
        sources.add(word.leadingText());
      }
    }
    boolean handles = false;
    for (String source : sources) {
      if (source.contains(".reconfigure(") || source.contains("TextIOWrapper(")) {
        return false;
      }
      handles |= source.replace("stdin.buffer", "").contains("stdin") || printsUnicode(source);
    }
    return handles && !reach.variables.contains("PYTHONIOENCODING");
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
