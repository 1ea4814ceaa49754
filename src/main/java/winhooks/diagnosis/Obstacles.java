package winhooks.diagnosis;

import org.jspecify.annotations.Nullable;
import winhooks.command.Subject;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.shell.Command;

/** Reasons why a hook must not be wrapped, whatever is wrong with it. */
final class Obstacles {
  private Obstacles() {}

  /** Null when a wrapper would do all that the command does. */
  static @Nullable Finding of(Subject original, Subject edited) {
    if (edited.script().problem() != null) {
      return unparsed("the repaired command was not understood: " + edited.script().problem());
    }
    return noticesBeingSourced(original)
        ? unparsed("the command would notice being moved into a wrapper")
        : null;
  }

  private static boolean noticesBeingSourced(Subject subject) {
    if (subject.launch().isExecForm()) {
      return false;
    }
    for (Command command : subject.script().commands()) {
      if (command.name().equals("return") && command.function() == null) {
        return true;
      }
    }
    String text = subject.script().text();
    return text.contains("BASH_SOURCE")
        || text.contains("LINENO")
        || text.contains("BASH_EXECUTION_STRING");
  }

  static Finding unparsed(String reason) {
    return Rules.UNPARSED_COMMAND
        .needsUser(reason)
        .remedy("It is left alone. If it fails, its author should move it into a script.");
  }
}
