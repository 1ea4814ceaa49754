package winhooks.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Layer;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.Word;

/** Follows paths that can hold a space through the variables of a hook's command. */
final class PathFlow {
  private static final List<String> PRINT_A_PATH =
      List.of("dirname", "realpath", "readlink", "cygpath", "cd", "pwd");

  private final Hook hook;
  private final Set<String> paths = new HashSet<>();

  /** Variables that are given several words, which their use must go on splitting. */
  private final Set<String> phrases = new HashSet<>();

  private final Set<String> givenOtherValues = new HashSet<>();
  private boolean passesPath;

  PathFlow(Hook hook) {
    this.hook = hook;
    // A loop's variable may feed an assignment, or be fed by one.
    for (int round = 0; round < 2; round++) {
      givenOtherValues.clear();
      for (Layer layer : hook.layers) {
        for (Command command : layer.script().commands()) {
          note(layer.script(), command);
        }
        for (Script.WordList list : layer.script().lists()) {
          for (Word word : list.words()) {
            note(list.variable(), word);
          }
        }
      }
    }
  }

  private void note(Script script, Command command) {
    for (Word definition : command.definitions()) {
      note(definition.assigns(), definition);
    }
    Invocation invocation = Invocation.of(command);
    Word code = invocation == null ? null : invocation.shellCode();
    if (code != null || script.functions().contains(command.name())) {
      for (Word word : command.words()) {
        passesPath |= (code == null || word.start() > code.start()) && holdsPath(word);
      }
    }
  }

  private void note(@Nullable String name, Word value) {
    (holdsPath(value) ? paths : givenOtherValues).add(name);
    if (!isOneWord(value, value.assigns() == null)) {
      phrases.add(name);
    }
  }

  /** With {@code outside}, the expansion moves to an inner shell, which sees only exports. */
  boolean isOnePath(Part part, boolean outside) {
    if (!(part instanceof Part.Parameter parameter)) {
      return !outside && holdsPath(part);
    }
    String name = parameter.name();
    if (parameter.operator().endsWith("+") || phrases.contains(name)) {
      return false;
    }
    Word operand = parameter.operand();
    boolean own =
        paths.contains(name)
            || (passesPath && name.length() == 1 && Character.isDigit(name.charAt(0)));
    return PathVariables.splits(name, hook)
        || (!outside && (own || (operand != null && holdsPath(part) && isOneWord(operand, false))));
  }

  boolean mayBeEmpty(Part part) {
    if (part instanceof Part.Parameter parameter) {
      boolean alwaysSet =
          List.of("CLAUDE_PLUGIN_ROOT", "CLAUDE_PROJECT_DIR", "HOME", "PWD")
              .contains(parameter.name());
      return parameter.operand() == null
          && !alwaysSet
          && (!paths.contains(parameter.name()) || givenOtherValues.contains(parameter.name()));
    }
    return !(part instanceof Part.Substitution substitution)
        || !PRINT_A_PATH.contains(last(substitution.commands()).name());
  }

  boolean splitsPhrase(Word word) {
    for (Part part : word.parts()) {
      if (part.quote() == Part.Quote.NONE
          && part instanceof Part.Parameter parameter
          && phrases.contains(parameter.name())
          && paths.contains(parameter.name())
          && parameter.operand() == null) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsPath(Word word) {
    for (Part part : word.parts()) {
      if (holdsPath(part)) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsPath(Part part) {
    if (part instanceof Part.Parameter parameter) {
      Word operand = parameter.operand();
      return PathVariables.splits(parameter.name(), hook)
          || paths.contains(parameter.name())
          || (operand != null && parameter.hasDefault() && holdsPath(operand));
    }
    return part instanceof Part.Substitution substitution
        && !substitution.commands().isEmpty()
        && printsPath(substitution.commands());
  }

  private boolean printsPath(List<Command> commands) {
    Command first = commands.get(0);
    Command last = last(commands);
    if (commands.size() == 1
        && (first.name().equals("pwd")
            || (first.name().equals("git") && last(first.words()).is("--show-toplevel")))) {
      return true;
    }
    boolean oneLine =
        List.of("head", "tail").contains(last.name())
            && List.of("1", "-1", "-n1").contains(last(last.words()).leadingText());
    if (oneLine && (first.name().equals("ls") || first.name().equals("find"))) {
      return hook.machine.splits(hook.files.plugin.root());
    }
    boolean found = false;
    for (Command command : commands) {
      if (!PRINT_A_PATH.contains(command.name())) {
        return false;
      }
      found |= holdsPath(last(command.words()));
    }
    return found;
  }

  private static <T> T last(List<T> items) {
    return items.get(items.size() - 1);
  }

  /** Whether its own text means the same inside double quotes. A list has expanded its patterns. */
  private static boolean isOneWord(Word word, boolean inList) {
    for (Part part : word.parts()) {
      if (part instanceof Part.Literal literal) {
        String text = literal.text().replace('=', '-');
        boolean plain = text.isEmpty() || Quoting.isPlain(inList ? text.replace('*', '-') : text);
        if (!plain || (part.quote() != Part.Quote.NONE && part.quote() != Part.Quote.DOUBLE)) {
          return false;
        }
      }
    }
    return true;
  }
}
