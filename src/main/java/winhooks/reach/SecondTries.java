package winhooks.reach;

import winhooks.shell.flow.Branches;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Machine;
import winhooks.text.Texts;

/** Finds the fallbacks that follow a failed call in a later statement, and not in its own test. */
final class SecondTries {
  private SecondTries() {}

  /**
   * Whether a Python that works can go on to run the same script, as in {@code python3 a.py; [ $? =
   * 0 ] || python a.py}.
   */
  static boolean runsItAgain(Call call, Machine machine) {
    Script script = call.level().script();
    String code = codeOf(call.invocation(), script);
    boolean ends =
        call.command().name().equals("exec")
            || (!call.command().isTested() && script.text().contains("set -e"));
    for (Command later : code == null || ends ? List.<Command>of() : script.commands()) {
      Invocation twin = later.start() > call.command().start() ? Invocation.of(later) : null;
      if (twin != null
          && Invocation.isPython(twin.name())
          && Objects.equals(code, codeOf(twin, script))
          && twin.bareName() != null
          && machine.runsToday(twin.name())
          && canFollow(later, call.command(), script)) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable String codeOf(Invocation python, Script script) {
    Word word = python.script() != null ? python.script() : python.inlineCode();
    return word == null ? null : script.source(word);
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

  /**
   * Whether an empty answer is sought again in the same input, as in {@code a=$(echo "$in" | jq
   * .a); [ -z "$a" ] && a=$(echo "$in" | grep a)}.
   */
  static boolean readsItAgain(Call call, Work work) {
    Script script = call.level().script();
    Word answer = definitionAround(call.command(), script);
    if (answer == null) {
      return false;
    }
    String name = answer.assigns();
    for (Command.Condition test : Branches.tests(script)) {
      String text = test.source(script).replace("\"", "").replace("{", "").replace("}", "");
      boolean ifEmpty = text.contains("-z $" + name + " ");
      if (test.start() > answer.start() && (ifEmpty || text.contains("-n $" + name + " "))) {
        Branches branches = Branches.of(script, test);
        List<Command> branch = ifEmpty ? branches.passed() : branches.failed();
        return work.startsAnotherPython(branch)
            || (asksAgain(answer, branch, script, call.invocation().name())
                && work.isDoneBy(branch, branches, false));
      }
    }
    return false;
  }

  private static @Nullable Word definitionAround(Command inner, Script script) {
    for (Command command : inner.isCaptured() ? script.commands() : List.<Command>of()) {
      for (Word definition : command.definitions()) {
        if (definition.start() < inner.start() && inner.start() < definition.end()) {
          return definition;
        }
      }
    }
    return null;
  }

  private static boolean asksAgain(
      Word answer, List<Command> branch, Script script, String program) {
    for (Command command : branch) {
      for (Word again : command.definitions()) {
        String source = script.source(again);
        if (Objects.equals(again.assigns(), answer.assigns())
            && !Texts.words(source, "").contains(program)
            && !Collections.disjoint(variablesIn(source), variablesIn(script.source(answer)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<String> variablesIn(String source) {
    List<String> names = new ArrayList<>();
    for (String word : Texts.words(source.replace("${", "$").replace("$", " $"), "$")) {
      names.addAll(word.length() > 1 && word.startsWith("$") ? List.of(word) : List.of());
    }
    return names;
  }
}
