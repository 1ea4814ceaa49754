package winhooks.command;

import org.jspecify.annotations.Nullable;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.ShellLevel;
import winhooks.text.Place;

/**
 * One start of a program, in the hook's command or in a script that it reaches.
 *
 * @param name the name that is sought on the PATH; null when the program is given as a path
 * @param file the script that holds it; null for the hook's own command
 * @param otherPlatform whether it stands in a branch that depends on the operating system
 * @param byShebang whether {@code name} comes from the first line of the script that is started
 */
public record Call(
    @Nullable String name,
    Invocation invocation,
    Command command,
    ShellLevel level,
    @Nullable ScriptFile file,
    boolean otherPlatform,
    boolean byShebang) {

  Call through(String interpreter) {
    return new Call(interpreter, invocation, command, level, file, otherPlatform, true);
  }

  public boolean isInCommand() {
    return file == null;
  }

  /** Whether its failure is handled, here or by the command that holds this code. */
  public boolean isTested() {
    Command carrier = level.carrier();
    return command.isTested() || (carrier != null && carrier.isTested());
  }

  public @Nullable Place place() {
    return file == null ? null : file.place(level.outermost(command.start()));
  }
}
