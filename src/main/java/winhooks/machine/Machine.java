package winhooks.machine;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The computer on which hooks are to run. */
public interface Machine {
  boolean isWindows();

  /** Whether this path would fall apart if it were left unquoted there. */
  boolean splits(Path path);

  Path home();

  Bash bash();

  Tool tool(String name);

  /** Whether bash finds a program at this absolute POSIX path. */
  boolean hasProgram(String path);

  /** The Python 3 that a name on the PATH starts, or null when it does not really run. */
  @Nullable Python python(String name);

  /** Any Python 3 that runs. */
  @Nullable Python anyPython();

  /** Files named like Python that were started and failed, such as the Microsoft Store's. */
  List<Path> falsePythons();

  /** Whether the jq stand-in can be installed. */
  boolean canStandInForJq();

  /** With {@code foundByClaude} false, Claude Code hands every command to PowerShell. */
  record Bash(@Nullable Path program, boolean foundByClaude) {}

  record Python(Path program, String version, boolean utf8) {}

  /**
   * Where a program is.
   *
   * @param onPath whether a hook's bash finds it
   * @param startsWithoutShell whether Claude Code can start it by name in exec form
   */
  record Tool(@Nullable Path file, boolean onPath, boolean startsWithoutShell) {
    public static final Tool MISSING = new Tool(null, false, false);

    public boolean isMissing() {
      return file == null;
    }
  }
}
