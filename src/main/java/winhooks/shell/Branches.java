package winhooks.shell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The commands that one test chooses between.
 *
 * @param passed those that run when the test passes
 * @param failed those that run when it fails
 * @param after those that follow in the same function, whichever way it went
 */
public record Branches(
    Command.Condition test, List<Command> passed, List<Command> failed, List<Command> after) {
  /** Each test of a script once. */
  public static List<Command.Condition> tests(Script script) {
    Map<Long, Command.Condition> tests = new LinkedHashMap<>();
    for (Command command : script.commands()) {
      Command.Condition test = command.condition();
      while (test != null
          && tests.putIfAbsent(((long) test.start() << 32) + test.end(), test) == null) {
        test = test.outer();
      }
    }
    return List.copyOf(tests.values());
  }

  public static Branches of(Script script, Command.Condition test) {
    Branches branches = new Branches(test, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Command first = null;
    for (Command command : script.commands()) {
      Command.Condition own = command.condition();
      while (own != null && !own.isSameTest(test)) {
        own = own.outer();
      }
      if (own != null) {
        first = first == null ? command : first;
        (own.fails() ? branches.failed : branches.passed).add(command);
      } else if (first != null && Objects.equals(first.function(), command.function())) {
        branches.after.add(command);
      }
    }
    return branches;
  }

  /** Whether a command of a branch depends on no further test. */
  private boolean isDirect(Command command) {
    return command.condition() != null && command.condition().isSameTest(test);
  }

  /** Whether a branch always ends its script or function. */
  public boolean leaves(List<Command> branch) {
    for (Command command : branch) {
      boolean replaces = command.name().equals("exec") && command.words().size() > 1;
      if (isDirect(command) && (replaces || List.of("exit", "return").contains(command.name()))) {
        return true;
      }
    }
    return false;
  }
}
