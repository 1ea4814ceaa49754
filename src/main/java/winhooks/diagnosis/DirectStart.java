package winhooks.diagnosis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.command.ExecLine;
import winhooks.command.Subject;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Word;
import winhooks.world.Layer;

/** Turns a command that only runs Python or Node into one that needs no shell. */
final class DirectStart {
  private static final List<String> PYTHON_OPTIONS_WITH_VALUE = List.of("-X", "-W");

  private DirectStart() {}

  /** Null when it needs a shell, or its interpreter is not installed. */
  static Route.@Nullable Direct of(Subject subject) {
    List<String> words = words(subject);
    Command command = subject.script().sole();
    if (words == null
        || command == null
        || words.size() < 2
        || variables(subject).size() < command.assignments().size()) {
      return null;
    }
    String name = words.get(0);
    Machine machine = subject.machine();
    if (name.equals("node")) {
      Machine.Tool node = machine.tool(name);
      String program = node.startsWithoutShell() ? name : String.valueOf(node.file());
      return node.isMissing()
          ? null
          : new Route.Direct(Layer.NODE, program, List.of(), words.subList(1, words.size()), false);
    }
    Machine.Python python = Invocation.isPython(name) ? machine.pythonFor(name) : null;
    int target = 1;
    while (target < words.size()
        && words.get(target).startsWith("-")
        && !List.of("-m", "-c").contains(words.get(target))) {
      target += PYTHON_OPTIONS_WITH_VALUE.contains(words.get(target)) ? 2 : 1;
    }
    if (python == null || target >= words.size() || words.subList(1, target).contains("-")) {
      return null;
    }
    // A name that works may lead to a virtual environment, so it stays.
    boolean keepsName = machine.runsToday(name) && machine.tool(name).startsWithoutShell();
    return new Route.Direct(
        Layer.PYTHON,
        keepsName ? name : plainName(subject, python),
        words.subList(1, target),
        words.subList(target, words.size()),
        false);
  }

  /** The command as the words of exec form. Null when only a shell could work them out. */
  static @Nullable List<String> words(Subject subject) {
    Command command = subject.script().sole();
    if (command == null || !command.redirects().isEmpty()) {
      return null;
    }
    List<String> words = new ArrayList<>();
    for (Word word : command.words()) {
      String argument = ExecLine.argument(word, subject.entry());
      if (argument == null) {
        return null;
      }
      words.add(argument);
    }
    return List.copyOf(words);
  }

  /** The assignments in front of the command whose value is plain text. */
  static Map<String, String> variables(Subject subject) {
    Map<String, String> variables = new LinkedHashMap<>();
    Command command = subject.script().sole();
    if (command != null) {
      for (Word word : command.assignments()) {
        String text = word.literal();
        // Python reads its own variables before any file of ours can set them.
        if (text != null
            && !text.startsWith("PATH=")
            && !text.startsWith("PYTHON")
            && !text.startsWith("NODE_OPTIONS=")) {
          variables.put(
              text.substring(0, text.indexOf('=')), text.substring(text.indexOf('=') + 1));
        }
      }
    }
    return variables;
  }

  /** A hook in shell form can stay so only under a name without a path. */
  private static String plainName(Subject subject, Machine.Python python) {
    Machine machine = subject.machine();
    Machine.Python usual = subject.launch().isExecForm() ? null : machine.python("python");
    boolean same =
        usual != null
            && usual.program().equals(python.program())
            && machine.tool("python").startsWithoutShell();
    return same ? "python" : python.program().toString();
  }
}
