package winhooks.shell.flow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.Word;
import winhooks.text.Texts;

/**
 * Follows values from variable to variable, through functions and their arguments, in time that is
 * proportional to the scripts. Scopes are ignored, so the answer errs towards too many names.
 */
public final class Origins {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(\\w+|@)");
  private static final Pattern FIRST_PROGRAM = Pattern.compile("\\$\\(\\s*([^\\s()]+)");

  /**
   * What these print is made from their arguments. Any other program prints what it finds in a file
   * or repository.
   */
  private static final Set<String> PASS_TEXT_ON =
      Set.of(
          "cd",
          "cygpath",
          "dirname",
          "echo",
          "jq",
          "node",
          "printf",
          "python",
          "python3",
          "readlink",
          "realpath");

  private static final Pattern LOOKS_ELSEWHERE =
      Pattern.compile("(?:^ *|\\$\\()(?:git|gh|curl|head|tail|cat) +[-\"$a-z]");

  private static final Pattern ASSIGNED_BY_JQ =
      Pattern.compile("\\b(\\w{1,60})=\\\\\\(([^)]{1,200})");

  /** How far from a {@code read} its input is looked for. */
  private static final int NEAR = 400;

  private static final Pattern FIRST_VALUE =
      Pattern.compile(
          "^[\"(]*(?:\\$\\((?:dirname|realpath|readlink)(?: -\\w+)?"
              + " \"?)?(?:\\$\\{?(\\w+)|(~))|\\b(pwd)(?: -P)?\\)");

  /**
   * A default, as in <code>${ROOT:-$PWD}</code>; <code>${a/#~/$HOME}</code>; and {@code $(realpath
   * .)}.
   */
  private static final Pattern OTHER_START =
      Pattern.compile(
          "^\"?\\$(?:\\{\\w+(?::?[-=]|/#?\\\\?~/)\"?\\$(?:\\{?(?<name>\\w+)|\\(pwd)|\\((?:realpath|readlink"
              + " -\\w+) \\.[/)])");

  private static final List<String> PRINT =
      List.of("echo", "printf", "jq", "grep", "sed", "node", "python", "python3");

  /** For each name, the names that get a value from it. */
  private final Map<String, Set<String>> mentions = new HashMap<>();

  /** The same, but only where the value starts with it. */
  private final Map<String, Set<String>> starts = new HashMap<>();

  /** The names whose value goes on after the variable that it starts with, as in $HOME/.env. */
  private final Set<String> extended = new HashSet<>();

  private final Set<String> functions = new HashSet<>();

  public Origins(List<Script> scripts) {
    for (Script script : scripts) {
      functions.addAll(script.functions());
    }
    for (Script script : scripts) {
      for (Command command : script.commands()) {
        note(script, command);
      }
      for (Script.WordList list : script.lists()) {
        for (Word word : list.words()) {
          assign(list.variable(), script.source(word), "");
        }
      }
    }
  }

  /**
   * The variables whose value comes from text that holds one of these words, or from one of these
   * variables.
   */
  public Set<String> fedBy(Set<String> words, Set<String> variables) {
    Set<String> seeds = new HashSet<>(variables);
    for (String word : words) {
      seeds.add("word " + word);
    }
    return closure(mentions, seeds);
  }

  /**
   * The variables whose value starts with one of these. {@code ~} counts as HOME, and {@code
   * $(pwd)} as PWD.
   */
  public Set<String> startingWith(Set<String> variables) {
    return closure(starts, variables);
  }

  /** Of the variables that start with one of these, those that name something below it. */
  public Set<String> below(Set<String> variables) {
    Set<String> seeds = startingWith(variables);
    seeds.retainAll(extended);
    seeds.removeAll(variables);
    return closure(starts, seeds);
  }

  /**
   * The variables that a text expands. {@code $1} in the function f is called {@code f:arguments}.
   */
  public static Set<String> variablesIn(String text, String function) {
    Set<String> names = new HashSet<>();
    for (Matcher found = VARIABLE.matcher(text); found.find(); ) {
      String name = found.group(1);
      names.add(
          name.equals("@") || Character.isDigit(name.charAt(0)) ? argumentsOf(function) : name);
    }
    return names;
  }

  private static String argumentsOf(String function) {
    return function + ":arguments";
  }

  private void note(Script script, Command command) {
    String function = Objects.requireNonNullElse(command.function(), "");
    String name = command.name();
    for (Word definition : command.definitions()) {
      String source = script.source(definition);
      assign(
          String.valueOf(definition.assigns()),
          source.substring(source.indexOf('=') + 1),
          function);
    }
    for (Word word :
        command.words().subList(Math.min(1, command.words().size()), command.words().size())) {
      if (name.equals("eval")) {
        // Such as eval "$(jq -r '@sh "file=\(.tool_input.file_path)"')".
        for (Matcher one = ASSIGNED_BY_JQ.matcher(script.source(word)); one.find(); ) {
          assign(one.group(1), one.group(2), function);
        }
      } else if (List.of("read", "mapfile", "readarray").contains(name)) {
        String text = script.text();
        String before = text.substring(Math.max(0, word.start() - NEAR), word.start());
        String near =
            before.substring(before.lastIndexOf('\n') + 1)
                + text.substring(word.start(), Math.min(text.length(), word.end() + NEAR));
        variablesIn(near.strip().split("\n", 2)[0].replaceFirst("^[^<|]*", ""), function)
            .forEach(one -> link(mentions, one, word.leadingText()));
        Texts.words(near, "").forEach(one -> link(mentions, "word " + one, word.leadingText()));
      } else if (functions.contains(name)) {
        assign(argumentsOf(name), script.source(word), function);
      } else if (!function.isEmpty() && PRINT.contains(name)) {
        assign(function, script.source(word), function);
      }
    }
  }

  /**
   * Whether the text is a call such as {@code git -C "$path" log}, whose output does not come from
   * its arguments.
   */
  static boolean printsWhatItFinds(String text) {
    return LOOKS_ELSEWHERE.matcher(text).find();
  }

  private void assign(String target, String value, String function) {
    Matcher program = FIRST_PROGRAM.matcher(value);
    boolean passesOn =
        !program.find()
            || PASS_TEXT_ON.contains(program.group(1))
            || functions.contains(program.group(1))
            || value.contains("<<<");
    if (passesOn) {
      variablesIn(value, function).forEach(variable -> link(mentions, variable, target));
    }
    for (String word : Texts.words(passesOn ? value : VARIABLE.matcher(value).replaceAll(""), "")) {
      link(mentions, functions.contains(word) ? word : "word " + word, target);
    }
    Matcher first = FIRST_VALUE.matcher(value);
    if (first.find()) {
      if (value.indexOf('/', first.end()) >= 0 && !value.contains("/dev/null")) {
        extended.add(target);
      }
      link(
          starts,
          first.group(1) != null ? first.group(1) : first.group(2) != null ? "HOME" : "PWD",
          target);
    }
    // Claude Code always sets its own variables, so their defaults are never used.
    for (Matcher other = OTHER_START.matcher(value); other.find(); ) {
      if (!other.group().contains("CLAUDE_")) {
        link(starts, Objects.requireNonNullElse(other.group("name"), "PWD"), target);
      }
    }
  }

  private static void link(Map<String, Set<String>> graph, String from, String to) {
    graph.computeIfAbsent(from, key -> new HashSet<>()).add(to);
  }

  private static Set<String> closure(Map<String, Set<String>> graph, Set<String> seeds) {
    Set<String> found = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(seeds);
    while (!open.isEmpty()) {
      String name = open.remove();
      if (found.add(name)) {
        open.addAll(graph.getOrDefault(name, Set.of()));
      }
    }
    return found;
  }
}
