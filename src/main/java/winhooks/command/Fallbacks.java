package winhooks.command;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import winhooks.machine.Machine;
import winhooks.shell.Branches;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Script;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;
import winhooks.text.Texts;

/** Finds what an author does when a call fails, where a repair of that call would change it. */
public final class Fallbacks {
  private static final List<String> GIVE_UP =
      List.of("", "true", ":", "exit", "return", "continue");
  private static final PerScript<Fallbacks> OF_SCRIPT = new PerScript<>(Fallbacks::new);

  /** The offsets inside each test whose failure leads straight to other work. */
  private final BitSet hasFallback = new BitSet();

  /** The branches that do more than print or give up. */
  private final Set<String> workingBranches = new HashSet<>();

  /** For each name of Python, the commands that hold it, by the work that they give it. */
  private final Map<String, Map<List<String>, List<Command>>> pythonCommands = new HashMap<>();

  /** For each program, the answers of {@link #isOneOfTwoWays} so far. */
  private final Map<String, Map<Command.Condition, Boolean>> twoWays = new HashMap<>();

  private Fallbacks(Script script) {
    for (Command command : script.commands()) {
      for (Word word : command.words()) {
        if (Invocation.isPython(word.leadingText())) {
          pythonCommands
              .computeIfAbsent(word.leadingText(), name -> new HashMap<>())
              .computeIfAbsent(workOf(command, script), work -> new ArrayList<>())
              .add(command);
        }
      }
      Command.Condition test = command.condition();
      if (test == null || GIVE_UP.contains(command.name())) {
        continue;
      }
      if (test.fails() && !complains(command)) {
        hasFallback.set(test.start(), Math.max(test.start(), test.end()));
      }
      boolean prints = List.of("echo", "printf").contains(command.name());
      while (!prints && test != null && workingBranches.add(branch(test, test.fails()))) {
        test = test.outer();
      }
    }
  }

  private static String branch(Command.Condition test, boolean fails) {
    return test.start() + " " + test.end() + " " + fails;
  }

  /** Whether other work is done when this call fails, as in {@code ./fast || node slow.js}. */
  public static boolean follows(Call call) {
    return call.isTested() && OF_SCRIPT.in(call.level()).hasFallback.get(call.command().start());
  }

  private static boolean complains(Command command) {
    return command.redirects().stream().anyMatch(redirect -> redirect.target().is("2"));
  }

  /**
   * Whether a Python that works does the same again, as in {@code python3 a.py || python a.py}. If
   * python3 were supplied, a guard that blocks would run a second time, find no event left, and let
   * the call through.
   */
  private static boolean runsItAgain(Call call, Machine machine) {
    Script script = call.level().script();
    Command first = call.command();
    if (first.name().equals("exec") || (!first.isTested() && call.level().contains("set -e"))) {
      return false;
    }
    List<String> work = workOf(first, script);
    for (var python : OF_SCRIPT.in(call.level()).pythonCommands.entrySet()) {
      List<Command> same = python.getValue().getOrDefault(work, List.of());
      if (!same.isEmpty()
          && machine.runsToday(python.getKey())
          && same.stream()
              .anyMatch(
                  later -> later.start() > first.start() && canFollow(later, first, script))) {
        return true;
      }
    }
    return false;
  }

  /** A command's words without Python's name and options. */
  private static List<String> workOf(Command command, Script script) {
    return command.words().stream()
        .filter(
            word ->
                !Invocation.isPython(word.leadingText())
                    && !word.is("exec")
                    && !word.leadingText().startsWith("-"))
        .map(script::source)
        .toList();
  }

  /** False if the two stand in different functions, or in branches that exclude each other. */
  private static boolean canFollow(Command later, Command first, Script script) {
    for (Command.Condition test = first.condition(); test != null; test = test.outer()) {
      Branches branches = Branches.of(script, test);
      List<Command> own = test.fails() ? branches.failed() : branches.passed();
      if (own.contains(later)) {
        break;
      }
      if (!test.subject().isEmpty() || branches.leaves(own) || !branches.after().contains(later)) {
        return false;
      }
    }
    return Objects.equals(later.function(), first.function());
  }

  /** Whether a test that names the program chooses between this call and other work. */
  public static boolean isOneOfTwoWays(Call call, String program) {
    Script script = call.level().script();
    Fallbacks known = OF_SCRIPT.in(call.level());
    Map<Command.Condition, Boolean> answers =
        known.twoWays.computeIfAbsent(program, name -> new IdentityHashMap<>());
    // Each test is read once, also in a chain of thousands of elifs.
    List<Command.Condition> passed = new ArrayList<>();
    Command.Condition test = call.command().condition();
    while (test != null && !answers.containsKey(test)) {
      if (Texts.words(test.source(script).toLowerCase(Locale.ROOT).replace('_', ' '), "")
          .contains(program)) {
        answers.put(test, known.workingBranches.contains(branch(test, !test.fails())));
      } else {
        passed.add(test);
        test = test.outer();
      }
    }
    boolean answer = answers.getOrDefault(test, false);
    passed.forEach(inner -> answers.put(inner, answer));
    return answer;
  }

  /**
   * Whether a call starts Python by this name, perhaps through a function as in {@code run
   * python3}, and another Python does the same again.
   */
  public static boolean isRetried(Call call, String name, Machine machine) {
    boolean handsItOn =
        !call.invocation().isProbe()
            && !Builtins.contains(call.command().name())
            && call.invocation().arguments().stream().limit(1).anyMatch(word -> word.is(name))
            && call.command().isTested();
    return (name.equals(call.name()) || handsItOn) && runsItAgain(call, machine);
  }

  public static boolean retriesPython3(ScriptFile script, Machine machine) {
    for (ShellLevel level : script.levels()) {
      for (Command command : level.script().commands()) {
        for (Invocation step : Invocation.chain(command)) {
          if (isRetried(
              new Call(
                  step.bareName(),
                  step,
                  command,
                  level,
                  script,
                  /* otherPlatform= */ false,
                  /* byShebang= */ false),
              "python3",
              machine)) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
