package winhooks.reach;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import winhooks.machine.Machine;
import winhooks.shell.flow.Branches;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Script;
import winhooks.text.Limits;
import winhooks.text.Texts;

/** Finds what an author does when a call fails, where a repair of that call would change it. */
public final class Fallbacks {
  private static final List<String> GIVE_UP =
      List.of("", "true", ":", "exit", "return", "continue");

  private Fallbacks() {}

  /** Whether other work is done when this call fails, as in {@code ./fast || node slow.js}. */
  public static boolean follows(Call call) {
    return call.isTested()
        && call.level().script().commands().stream()
            .anyMatch(
                other ->
                    runsIfItFails(other, call.command())
                        && !GIVE_UP.contains(other.name())
                        && !complains(other));
  }

  private static boolean runsIfItFails(Command later, Command first) {
    Command.Condition test = later.condition();
    return test != null
        && test.fails()
        && test.start() <= first.start()
        && first.start() < test.end();
  }

  private static boolean complains(Command command) {
    return command.redirects().stream().anyMatch(redirect -> redirect.target().is("2"));
  }

  /**
   * Whether a Python that works does the same again, as in {@code python3 a.py || python a.py}. If
   * python3 were supplied, a guard that blocks would run a second time, find no event left, and let
   * the call through.
   */
  public static boolean runsItAgain(Call call, Machine machine) {
    Script script = call.level().script();
    Command first = call.command();
    if (first.name().equals("exec") || (!first.isTested() && script.text().contains("set -e"))) {
      return false;
    }
    List<String> work = workOf(first, script);
    for (Command later : script.commands()) {
      boolean works =
          later.start() > first.start()
              && later.words().stream()
                  .anyMatch(
                      word ->
                          Invocation.isPython(word.leadingText())
                              && machine.runsToday(word.leadingText()));
      if (works && work.equals(workOf(later, script)) && canFollow(later, first, script)) {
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
    Command.Condition test = call.command().condition();
    for (int depth = 0; test != null && depth < Limits.SHELL_DEPTH; depth++, test = test.outer()) {
      if (Texts.words(test.source(script).toLowerCase(Locale.ROOT).replace('_', ' '), "")
          .contains(program)) {
        Branches branches = Branches.of(script, test);
        return (test.fails() ? branches.passed() : branches.failed())
            .stream()
                .anyMatch(
                    other ->
                        !GIVE_UP.contains(other.name())
                            && !List.of("echo", "printf").contains(other.name()));
      }
    }
    return false;
  }
}
