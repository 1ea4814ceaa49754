package winhooks.command;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.paths.Spelling;
import winhooks.shell.Command;
import winhooks.shell.Part;
import winhooks.shell.Word;

/** Works out the paths that words stand for, as far as that is possible without running them. */
public final class Values {
  private static final int LONGEST = 2048;

  private final Map<String, Value> variables;
  private final List<@Nullable Value> arguments;
  private final @Nullable Path self;
  private @Nullable Path started;
  @Nullable Path directory;
  boolean directoryIsSure;

  /** Not {@code sure} when it depends on a branch, or on a variable that may be set outside. */
  public record Value(String text, boolean sure) {
    Value map(String other) {
      return new Value(other, sure);
    }
  }

  private Values(
      Map<String, Value> variables,
      List<@Nullable Value> arguments,
      @Nullable Path self,
      @Nullable Path directory) {
    this.variables = variables;
    this.arguments = arguments;
    this.self = self;
    this.directory = directory;
  }

  static Values atStart(Subject subject) {
    Map<String, Value> variables = new HashMap<>();
    Plugin plugin = subject.files().plugin();
    boolean settings = plugin.origin().isSettings();
    Value home = new Value(Spelling.mixed(subject.machine().home()), true);
    variables.put("HOME", home);
    variables.put("USERPROFILE", home);
    // The user's own settings apply to every project, so this one proves nothing.
    boolean sure = plugin.origin() != Plugin.Origin.USER_SETTINGS;
    variables.put(
        settings ? "CLAUDE_PROJECT_DIR" : "CLAUDE_PLUGIN_ROOT",
        new Value(Spelling.mixed(settings ? subject.files().project() : plugin.root()), sure));
    if (plugin.origin() == Plugin.Origin.CODEX) {
      variables.put("PLUGIN_ROOT", new Value(Spelling.mixed(plugin.root()), true));
    }
    Values values =
        new Values(variables, List.of(), null, settings && sure ? subject.files().project() : null);
    values.directoryIsSure = true;
    return values;
  }

  /** A sourced file shares the variables. */
  public Values inside(Path file, List<@Nullable Value> given, boolean sourced) {
    Values inner =
        new Values(
            sourced ? variables : new HashMap<>(variables),
            sourced && given.isEmpty() ? arguments : given,
            file,
            directory);
    inner.started = sourced ? started : file;
    return inner;
  }

  void define(Word assignment, boolean conditional) {
    String name = assignment.assigns();
    Value value = of(assignment);
    Value old = variables.get(name);
    if (name == null) {
      return;
    }
    if (value != null && value.text.startsWith(name + "=")) {
      String text = value.text.substring(name.length() + 1);
      boolean same = old != null && old.text.equals(text);
      variables.put(name, same ? old : new Value(text, value.sure && !conditional && old == null));
    } else if (old != null) {
      variables.put(name, new Value(old.text, false));
    }
  }

  @Nullable Value of(Word word) {
    StringBuilder text = new StringBuilder();
    boolean sure = true;
    for (Part part : word.parts()) {
      Value value = of(part);
      if (value == null || text.length() > LONGEST) {
        return null;
      }
      Value home = variables.get("HOME");
      boolean tilde =
          text.isEmpty() && part.quote() == Part.Quote.NONE && value.text.startsWith("~/");
      text.append(tilde && home != null ? home.text + value.text.substring(1) : value.text);
      sure &= value.sure;
    }
    return new Value(text.toString(), sure);
  }

  private @Nullable Value of(Part part) {
    if (part instanceof Part.Literal literal) {
      return new Value(literal.text(), true);
    }
    return part instanceof Part.Parameter parameter
        ? of(parameter)
        : output(((Part.Substitution) part).commands());
  }

  private @Nullable Value of(Part.Parameter parameter) {
    Value value = variable(parameter.name());
    Word operand = parameter.operand();
    if (operand == null || parameter.operator().endsWith("?")) {
      return value;
    }
    if (parameter.hasDefault()) {
      Value fallback = value == null ? of(operand) : null;
      return fallback == null ? value : new Value(fallback.text, false);
    }
    String operation = parameter.operator() + operand.leadingText();
    if (value != null && operation.endsWith("%/*")) {
      return parent(value);
    }
    return operation.startsWith("other[0]") ? value : null;
  }

  private @Nullable Value variable(String name) {
    if (name.equals("0") || name.equals("BASH_SOURCE")) {
      Path file = name.equals("0") ? started : self;
      return file == null ? null : new Value(Spelling.mixed(file), true);
    }
    int index = name.equals("@") ? 0 : name.length() == 1 ? "123456789".indexOf(name) : -1;
    if (index < 0) {
      return variables.get(name);
    }
    // A shift or a function may have changed them.
    Value argument = index < arguments.size() ? arguments.get(index) : null;
    return argument == null ? null : new Value(argument.text, false);
  }

  /** The usual ways in which a script finds its own folder. */
  private @Nullable Value output(List<Command> commands) {
    for (int i = commands.size() - 1; i >= 0; i--) {
      List<Word> words = commands.get(i).words();
      String name = commands.get(i).name();
      if (words.size() > 1 && List.of("cd", "dirname", "realpath", "readlink").contains(name)) {
        Value value = of(words.get(words.size() - 1));
        return value != null && name.equals("dirname") ? parent(value) : value;
      }
      if (!name.equals("pwd")) {
        break;
      }
    }
    return null;
  }

  private static @Nullable Value parent(Value value) {
    int slash = value.text.lastIndexOf('/');
    return slash < 0 ? null : value.map(value.text.substring(0, slash));
  }
}
