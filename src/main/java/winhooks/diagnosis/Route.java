package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import winhooks.world.Layer;

/** How Claude Code is to start a repaired hook or server. */
public sealed interface Route {
  /** In shell form: Claude Code's own bash sources the wrapper, which starts no process. */
  record Sourced() implements Route {}

  /**
   * In exec form, through Git Bash.
   *
   * @param shielded whether the program is nohup, which starts bash. Without its arguments it only
   *     fails, where bash would run the event as a script
   * @param arguments what stays in the declaration: placeholders that only Claude Code can resolve,
   *     and for a server every word, since any of them may be a secret
   */
  record ThroughBash(Path program, boolean shielded, List<String> arguments) implements Route {}

  /**
   * Python or Node first runs a small file that loads its layer.
   *
   * @param options the interpreter's own options, which come before that file
   * @param shellForm whether it is written as one command, which means the same to bash and
   *     PowerShell
   */
  record Direct(
      Layer layer, String program, List<String> options, List<String> arguments, boolean shellForm)
      implements Route {
    Direct inShellFormIfPossible() {
      boolean plain =
          program.matches("\\w+")
              && Stream.concat(options.stream(), arguments.stream())
                  .allMatch(word -> word.matches("(\\$\\{CLAUDE_\\w+})?[\\w ./:=,@+-]+"));
      return new Direct(layer, program, options, arguments, plain);
    }
  }
}
