package winhooks.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;

/**
 * Follows paths that can hold a space through the variables of a hook's command, and tells which
 * expansions can be quoted without a change of meaning.
 */
public final class PathFlow {
  private static final List<String> PRINT_A_PATH =
      List.of("dirname", "realpath", "readlink", "cygpath", "cd", "pwd");
  private static final List<String> ALWAYS_SET =
      List.of("CLAUDE_PLUGIN_ROOT", "CLAUDE_PROJECT_DIR", "HOME", "PWD");

  private final Subject subject;

  /**
   * For each variable, the kinds of value that it is given. An argument is named like {@code
   * run:1}.
   */
  private final Map<String, Set<Kind>> given = new HashMap<>();

  /** What an expansion can hold, which decides whether quotes around it are safe. */
  private enum Kind {
    /** One path that may hold a space. */
    PATH,
    /** One word without spaces or patterns, or nothing. Quotes do not matter. */
    WORD,
    /** Several words or a pattern, which must go on being split. */
    WORDS,
    UNKNOWN
  }

  public PathFlow(Subject subject) {
    this.subject = subject;
    // A value can come from a variable that is set further down, as in a function or a loop.
    for (int round = 0; round < 4; round++) {
      Map<String, Set<Kind>> next = new HashMap<>();
      for (ShellLevel level : subject.levels()) {
        note(level, next);
      }
      given.clear();
      given.putAll(next);
    }
  }

  private void note(ShellLevel level, Map<String, Set<Kind>> found) {
    Script script = level.script();

    for (Command command : script.commands()) {
      String scope = scopeOf(level, command);
      for (Word definition : command.definitions()) {
        add(found, String.valueOf(definition.assigns()), kinds(definition, scope, false));
      }
      List<Word> words = command.words();
      Invocation invocation = Invocation.of(command);
      Word code = invocation == null || !invocation.isShell() ? null : invocation.shellCode();
      int first = code != null ? words.indexOf(code) + 1 : 0;
      String callee = code != null ? "-c" + command.start() : command.name();
      for (int i = first;
          i < words.size() && (code != null || script.functions().contains(callee));
          i++) {
        add(found, callee + ":" + (i - first), kinds(words.get(i), scope, false));
      }
      for (String name : overwrittenBy(command, scope)) {
        add(found, name, Set.of(Kind.UNKNOWN));
      }
    }
    for (Script.WordList list : script.lists()) {
      for (Word word : list.words()) {
        add(found, list.variable(), kinds(word, "", true));
      }
    }
  }

  private static List<String> overwrittenBy(Command command, String scope) {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= 9 && command.name().equals("shift"); i++) {
      names.add(scope + ":" + i);
    }
    if (command.name().equals("read")) {
      for (Word word : command.words()) {
        names.add(word.leadingText());
      }
    }
    return names;
  }

  private static void add(Map<String, Set<Kind>> variables, String name, Set<Kind> kinds) {
    Set<Kind> all = new HashSet<>(variables.getOrDefault(name, Set.of()));
    all.addAll(kinds);
    variables.put(name, all);
  }

  /** Whose arguments {@code $1} means in this command: a function's, or those of {@code sh -c}. */
  public static String scopeOf(ShellLevel level, Command command) {
    Command carrier = level.carrier();
    return command.function() != null
        ? command.function()
        : carrier == null ? "" : "-c" + carrier.start();
  }

  /**
   * Whether quotes around an expansion keep one path whole, and change nothing else.
   *
   * @param beforeSlash whether a slash follows it, which shows that it is meant as one folder
   * @param outside whether an outer shell expands it. Quoting moves that to the inner shell, which
   *     sees exported variables only
   */
  public boolean isOnePath(Part part, String scope, boolean beforeSlash, boolean outside) {
    if (outside) {
      return part instanceof Part.Parameter parameter && isKnownPath(parameter);
    }
    Set<Kind> kinds = kinds(part, scope);
    return kinds.contains(Kind.PATH)
        && !kinds.contains(Kind.WORDS)
        && (beforeSlash || !kinds.contains(Kind.UNKNOWN));
  }

  /** Whether a variable holds a path that splits, but also something that has to. */
  public boolean mixesPathAndWords(Part part, String scope) {
    return part instanceof Part.Parameter parameter
        && valuesOf(parameter.name(), scope).contains(Kind.PATH);
  }

  /** An empty value vanishes when unquoted, but would stay as an empty argument in quotes. */
  public boolean mayBeEmpty(Part part, String scope) {
    if (part instanceof Part.Parameter parameter) {
      return parameter.operand() == null
          && !ALWAYS_SET.contains(parameter.name())
          && !valuesOf(parameter.name(), scope).equals(Set.of(Kind.PATH));
    }
    return !(part instanceof Part.Substitution substitution)
        || !PRINT_A_PATH.contains(last(substitution.commands()).name());
  }

  private boolean isKnownPath(Part.Parameter parameter) {
    return PathVariables.splits(parameter.name(), subject)
        && !parameter.operator().endsWith("+")
        && !given.containsKey(parameter.name());
  }

  private Set<Kind> valuesOf(String name, String scope) {
    boolean argument = name.length() == 1 && Character.isDigit(name.charAt(0));
    return given.getOrDefault(argument ? scope + ":" + name : name, Set.of());
  }

  /**
   * In a {@code for} list, the shell has expanded any pattern before the variable gets its value.
   */
  private Set<Kind> kinds(Word word, String scope, boolean inList) {
    Set<Kind> kinds = new HashSet<>();
    for (int i = 0; i < word.parts().size(); i++) {
      Part part = word.parts().get(i);
      if (part instanceof Part.Literal literal) {
        String text = literal.text().replace('=', '-').replace('~', '-');
        boolean plain = text.isEmpty() || Quoting.isPlain(inList ? text.replace('*', '-') : text);
        if (!plain) {
          kinds.add(Kind.WORDS);
        }
      } else {
        Set<Kind> own = new HashSet<>(kinds(part, scope));
        if (isBeforeSlash(word, i) || (i > 0 && kinds.contains(Kind.PATH))) {
          own.remove(Kind.UNKNOWN);
        }
        kinds.addAll(own);
      }
    }
    return kinds.isEmpty() ? Set.of(Kind.WORD) : kinds;
  }

  public static boolean isBeforeSlash(Word word, int part) {
    return part + 1 < word.parts().size()
        && word.parts().get(part + 1) instanceof Part.Literal next
        && next.text().startsWith("/");
  }

  private Set<Kind> kinds(Part part, String scope) {
    if (part instanceof Part.Substitution substitution) {
      return Set.of(printsPath(substitution.commands(), scope) ? Kind.PATH : Kind.UNKNOWN);
    }
    if (!(part instanceof Part.Parameter parameter) || parameter.operator().endsWith("+")) {
      return Set.of(Kind.UNKNOWN);
    }
    if (isKnownPath(parameter)) {
      return Set.of(Kind.PATH);
    }
    Set<Kind> kinds = new HashSet<>(valuesOf(parameter.name(), scope));
    if (PathVariables.splits(parameter.name(), subject)) {
      kinds.add(Kind.PATH);
    } else if (kinds.isEmpty()) {
      kinds.add(PathVariables.contains(parameter.name()) ? Kind.WORD : Kind.UNKNOWN);
    }
    if (parameter.operand() != null && parameter.hasDefault()) {
      kinds.addAll(kinds(parameter.operand(), scope, false));
    }
    return kinds;
  }

  private boolean printsPath(List<Command> commands, String scope) {
    if (commands.isEmpty() || last(commands).words().isEmpty()) {
      return false;
    }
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
      return subject.machine().splits(subject.files().plugin().root());
    }
    boolean found = false;
    for (Command command : commands) {
      if (!PRINT_A_PATH.contains(command.name()) || operands(command) > 1) {
        return false;
      }
      Set<Kind> kinds = kinds(last(command.words()), scope, false);
      found |= kinds.contains(Kind.PATH) && !kinds.contains(Kind.WORDS);
    }
    return found;
  }

  private static int operands(Command command) {
    int count = -1;
    for (Word word : command.words()) {
      count += word.leadingText().startsWith("-") ? 0 : 1;
    }
    return count;
  }

  private static <T> T last(List<T> items) {
    return items.get(items.size() - 1);
  }
}
