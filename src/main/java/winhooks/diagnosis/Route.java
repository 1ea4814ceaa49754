package winhooks.diagnosis;

import java.nio.file.Path;
import java.util.List;
import winhooks.environment.Layer;

/** How Claude Code is to start a repaired hook or server. */
public sealed interface Route {
  /** In shell form: Claude Code's own bash sources the wrapper, which starts no process. */
  record Sourced() implements Route {}

  /**
   * In exec form, through Git Bash.
   *
   * @param arguments what stays in the declaration: placeholders that only Claude Code can resolve,
   *     and for a server every word, since any of them may be a secret
   */
  record ThroughBash(Path bash, List<String> arguments) implements Route {}

  /**
   * In exec form without any shell: Python or Node first runs a small file that loads its layer.
   *
   * @param options the interpreter's own options, which come before that file
   */
  record Direct(Layer layer, String program, List<String> options, List<String> arguments)
      implements Route {}
}
