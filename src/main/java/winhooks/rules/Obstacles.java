package winhooks.rules;

import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;

/** Reasons why a hook must not be wrapped, whatever is wrong with it. */
final class Obstacles {
  private Obstacles() {}

  /** Null when a wrapper would do all that the command does. */
  static @Nullable Finding of(Hook original, Hook edited) {
    if (edited.script.problem() != null) {
      return unparsed("the repaired command was not understood: " + edited.script.problem());
    }
    if (noticesBeingSourced(original)) {
      return unparsed("the command would notice being moved into a wrapper");
    }
    Finding noBash = Rules.gitBash(original.machine);
    if (noBash == null || original.machine.bash().program() == null) {
      return noBash;
    }
    // PowerShell gets the command now, and may run it well. Only one that is surely bash is moved.
    return original.handler.isExecForm() || ShellScript.isRunBy(original) ? null : noBash;
  }

  private static boolean noticesBeingSourced(Hook hook) {
    if (hook.handler.isExecForm()) {
      return false;
    }
    for (Command command : hook.script.commands()) {
      if (command.name().equals("return") && command.function() == null) {
        return true;
      }
    }
    String text = hook.script.text();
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
