package winhooks.patch;

import java.util.LinkedHashSet;
import java.util.Set;
import winhooks.files.Marker;
import winhooks.shell.Quoting;

/**
 * The file in a folder of wrappers that maps commands, as Claude Code starts them, to their
 * wrappers. The session's {@code BASH_ENV} file reads it.
 */
final class Redirects {
  static final String FILE = "redirects";

  private final Set<String> lines = new LinkedHashSet<>();

  /** Returns the line. The condition is a bash test, or empty. */
  String add(String command, String condition, String wrapper) {
    String line =
        "[[ $win_hooks_command != "
            + Quoting.word(command)
            + " ]] || "
            + (condition.isEmpty() ? "" : "[[ ! (" + condition + ") ]] || ")
            + "win_hooks_wrapper="
            + wrapper
            + "\n";
    lines.add(line);
    return line;
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  String text() {
    return Marker.addTo(FILE, String.join("", lines));
  }
}
