package winhooks.reach;

import winhooks.shell.flow.Branches;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import winhooks.machine.KnownPrograms;
import winhooks.machine.Machine;
import winhooks.text.Texts;

/** Finds the branches that an author wrote for the case that one program does not run. */
final class Fallbacks {
  private static final List<String> ASKS_VERSION = List.of("--version", "-V", "-v", "--help");

  private final Reach reach;
  private final Machine machine;
  private final String program;
  private final Work work;

  /** The Microsoft Store's python3 passes {@code command -v}, and then fails. */
  private final boolean foolsLookups;

  /** Variables and functions that carry the answer of a look-up, such as {@code HAS_JQ}. */
  private final Set<String> flags = new HashSet<>();

  private final Set<Command> covered = new HashSet<>();
  private boolean exists;
  private boolean retries;
  private boolean gaveUp;

  Fallbacks(Reach reach, Machine machine, String program) {
    this.reach = reach;
    this.machine = machine;
    this.program = program;
    work = new Work(reach, machine, program);
    foolsLookups = !program.contains("/") && machine.tool(program).onPath();
  }

  WayRound find() {
    for (ShellLevel level : reach.levels) {
      if (level.script().text().contains(program)) {
        findFlags(level.script());
      }
    }
    for (ShellLevel level : reach.levels) {
      Script script = level.script();
      if (script.text().contains(program) || Texts.containsAny(script.text(), List.copyOf(flags))) {
        exists |=
            triesEachOfAList(script)
                || (script.functions().contains(program) && reach.probed.contains(program));
        for (Command.Condition test : Branches.tests(script)) {
          judge(script, test);
        }
      }
    }
    for (Call call : reach.callsOf(program)) {
      boolean runsAgain = Invocation.isPython(program) && SecondTries.runsItAgain(call, machine);
      if (!gaveUp && (runsAgain || SecondTries.readsItAgain(call, work))) {
        exists = true;
        retries |= runsAgain;
        covered.add(call.command());
      }
    }
    List<Call> uncovered = new ArrayList<>();
    for (Call call : reach.calls) {
      boolean calls = program.equals(call.name()) || call.invocation().program().is(program);
      if (calls
          && reach.guards().mayRun(call)
          && !isOnlyAQuestion(call.command())
          && !isCovered(call.command(), 0)
          && !reach.isOwnFunction(call)) {
        uncovered.add(call);
      }
    }
    return new WayRound(exists, retries, List.copyOf(uncovered));
  }

  boolean follows(Call call) {
    Script script = call.level().script();
    for (Command.Condition test : Branches.tests(script)) {
      Branches branches = Branches.of(script, test);
      if (branches.isInTest(call.command()) && work.isDoneBy(branches.failed(), branches, false)) {
        return true;
      }
    }
    return false;
  }

  private void findFlags(Script script) {
    for (Command question : script.commands()) {
      if (!asks(question)) {
        continue;
      }
      if (question.function() != null && commandsOf(script, question.function()) <= 3) {
        flags.add(question.function());
      }
      for (Command command : script.commands()) {
        Command.Condition test = command.condition();
        boolean decided =
            test != null && test.start() <= question.start() && question.start() < test.end();
        for (Word definition : command.definitions()) {
          boolean holdsAnswer =
              definition.start() <= question.start() && question.start() < definition.end();
          if (holdsAnswer || (decided && definition.literal() != null)) {
            flags.add(definition.assigns());
          }
        }
      }
    }
  }

  private static int commandsOf(Script script, String function) {
    int count = 0;
    for (Command command : script.commands()) {
      count += function.equals(command.function()) ? 1 : 0;
    }
    return count;
  }

  /**
   * Whether a command finds out that the program does not run: {@code command -v}, {@code have}.
   */
  private boolean asks(Command command) {
    Invocation invocation = Invocation.of(command);
    if (invocation == null || isOnlyAQuestion(command)) {
      return invocation != null;
    }
    boolean looksUp = invocation.isProbe() || reach.probingFunctions.contains(invocation.name());
    for (Word word : looksUp && !foolsLookups ? invocation.arguments() : List.<Word>of()) {
      if (word.is(program)) {
        return true;
      }
    }
    return false;
  }

  /** Such as {@code python3 --version} or {@code python3 -c ''}. */
  private boolean isOnlyAQuestion(Command command) {
    Invocation invocation = Invocation.of(command);
    if (invocation == null
        || !invocation.program().is(program)
        || invocation.arguments().isEmpty()
        || !command.isTested()) {
      return false;
    }
    Word code = invocation.inlineCode();
    return code == null
        ? ASKS_VERSION.contains(invocation.arguments().get(0).leadingText())
        : code.leadingText().length() < 80
            && code.literal() != null
            && !Texts.containsAny(code.leadingText(), List.of("print", "stdin", "open", "input"));
  }

  /** By its name, by a variable that holds its path, or through a function: {@code run jq}. */
  private boolean calls(Command command) {
    Invocation invocation = Invocation.of(command);
    if (invocation == null || invocation.program().is(program)) {
      return invocation != null;
    }
    String name = invocation.name();
    if (reach.functions.contains(name) && !reach.probingFunctions.contains(name)) {
      return !invocation.arguments().isEmpty() && invocation.arguments().get(0).is(program);
    }
    List<Part> parts = invocation.program().parts();
    return parts.size() == 1
        && !invocation.arguments().isEmpty()
        && parts.get(0) instanceof Part.Parameter variable
        && flags.contains(variable.name());
  }

  private void judge(Script script, Command.Condition test) {
    String text = test.source(script);
    boolean flagged = !Collections.disjoint(Texts.words(text, ""), flags);
    if (!flagged && !text.contains(program)) {
      return;
    }
    Branches branches = Branches.of(script, test);
    Command question = null;
    Command last = null;
    for (Command command : script.commands()) {
      if (branches.isInTest(command)) {
        question = question == null && asks(command) ? command : question;
        // In a || b || c, the test that leads to c fails with a as well as with b.
        boolean anotherTry =
            last != null
                && calls(last)
                && command.condition() != null
                && command.condition().fails()
                && command.condition().start() >= test.start();
        last = command.words().isEmpty() || anotherTry ? last : command;
      }
    }
    boolean testsFile = program.contains("/") && text.contains("[") && text.contains(program);
    if (question != null || testsFile || flagged) {
      String before =
          question == null ? text : script.text().substring(test.start(), question.start());
      afterAQuestion(
          branches, before.contains("!") || before.contains("-z "), question == null && !testsFile);
    } else if (last != null && calls(last)) {
      afterACall(script, branches, last, text.startsWith("!"));
    }
  }

  private void afterAQuestion(Branches branches, boolean negated, boolean byFlag) {
    // A flag may be compared with anything, so the branch that calls the program shows which is
    // which.
    boolean inPassed = anyCalls(branches.passed(), 0);
    boolean inFailed = anyCalls(branches.failed(), 0);
    boolean bySyntax = negated || (byFlag && branches.leaves(branches.passed()));
    boolean passesWithout = inPassed == inFailed ? bySyntax : inFailed;
    List<Command> without = passesWithout ? branches.passed() : branches.failed();
    List<Command> with = passesWithout ? branches.failed() : branches.passed();
    boolean leaves = branches.leaves(without);
    List<Command> otherWay =
        without.isEmpty() && branches.leaves(with) ? branches.after() : without;
    if (byFlag && !inPassed && !inFailed && !(leaves && anyCalls(branches.after(), 0))) {
      return;
    }
    if (work.isDoneBy(otherWay, branches, !leaves)) {
      exists |= !gaveUp;
      covered.addAll(with);
      covered.addAll(leaves ? branches.after() : List.of());
      coverTest(branches);
    } else {
      noteIfItGivesUp(branches, without);
    }
  }

  /** If the script always ends here today, no later fallback has ever run. */
  private void noteIfItGivesUp(Branches branches, List<Command> without) {
    gaveUp |=
        !exists
            && branches.leaves(without)
            && branches.test().outer() == null
            && without.get(0).function() == null;
  }

  private void afterACall(Script script, Branches branches, Command call, boolean negated) {
    List<Command> otherWay = negated ? branches.passed() : branches.failed();
    // For flock, ps -p and jq -e, failing is an answer: busy, gone, or false.
    boolean answers = program.equals("flock") || (program.equals("ps") && !call.isCaptured());
    boolean handlesFailure =
        !answers && (script.text().startsWith("||", branches.test().end()) || call.isCaptured());
    for (Word word : call.words()) {
      handlesFailure &= !word.is("-e") && !word.is("--exit-status") && !word.is("empty");
    }
    // After a program that the author counts on, "|| echo x" handles an error and not its absence.
    boolean answersCount = !isCountedOn() && !branches.leaves(otherWay);
    if (handlesFailure
        ? work.isDoneBy(otherWay, branches, answersCount)
        : work.startsAnotherPython(otherWay)) {
      exists |= !gaveUp;
      retries |= !gaveUp;
      covered.add(call);
    } else {
      noteIfItGivesUp(branches, otherWay);
    }
  }

  private boolean isCountedOn() {
    return KnownPrograms.isRuntime(Invocation.programName(program)) || program.equals("jq");
  }

  private void coverTest(Branches branches) {
    for (Call call : reach.calls) {
      List<Command> sameScript = call.level().script().commands();
      Command any =
          branches.passed().isEmpty() ? branches.failed().get(0) : branches.passed().get(0);
      if (branches.isInTest(call.command()) && sameScript.contains(any)) {
        covered.add(call.command());
      }
    }
  }

  private boolean anyCalls(List<Command> commands, int depth) {
    for (Command command : commands) {
      if (calls(command) || (depth < 2 && anyCalls(reach.bodyOf(command.name()), depth + 1))) {
        return true;
      }
    }
    return false;
  }

  /** A call inside a function is covered when every call of that function is. */
  private boolean isCovered(Command command, int depth) {
    if (covered.contains(command) || command.function() == null || depth > 3) {
      return covered.contains(command);
    }
    boolean called = false;
    for (Call caller : reach.calls) {
      if (command.function().equals(caller.name())) {
        called = true;
        if (!isCovered(caller.command(), depth + 1)) {
          return false;
        }
      }
    }
    return called;
  }

  /** Such as {@code for python in python3 python; do ...}. */
  private boolean triesEachOfAList(Script script) {
    for (Script.WordList list : script.lists()) {
      boolean listed = false;
      boolean another = false;
      for (Word word : list.words()) {
        listed |= word.is(program);
        another |= mayReplace(word.leadingText().split(" ", -1)[0], script, list);
      }
      if (listed && another && (!foolsLookups || testsByRunning(script, list.variable()))) {
        return true;
      }
    }
    return false;
  }

  /** A list of other programs offers a choice only if it ends at the first that is found. */
  private boolean mayReplace(String name, Script script, Script.WordList list) {
    if (Invocation.isPython(name) && Invocation.isPython(program)) {
      return machine.runsToday(name);
    }
    for (Command command : reach.probed.contains(name) ? script.commands() : List.<Command>of()) {
      Command.Condition test = command.condition();
      if (List.of("break", "return").contains(command.name()) && test != null && !test.fails()) {
        String text = test.source(script);
        if (!text.contains("!") && Texts.words(text, "").contains(list.variable())) {
          return machine.runsToday(name);
        }
      }
    }
    return false;
  }

  private static boolean testsByRunning(Script script, String variable) {
    for (Command.Condition test : Branches.tests(script)) {
      for (Command command : script.commands()) {
        boolean inTest =
            command.start() >= test.start()
                && command.start() < test.end()
                && !command.words().isEmpty();
        if (inTest && Texts.words(script.source(command.words().get(0)), "").contains(variable)) {
          return true;
        }
      }
    }
    return false;
  }
}
