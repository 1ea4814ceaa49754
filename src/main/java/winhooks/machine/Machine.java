package winhooks.machine;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Invocation;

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

  /** Whether win-hooks runs from its jar, which the stand-ins that are written in Java need. */
  boolean hasOwnJar();

  /** Whether a {@code .cmd} or {@code .bat} of this name is on Windows' own PATH. */
  boolean hasBatchFile(String name);

  /** The folder of Git for Windows or MSYS2. */
  @Nullable Path gitRoot();

  /** The folders in which installers put programs, as far as they exist and are not on the PATH. */
  default List<Path> foldersOffPath() {
    return List.of();
  }

  /** The Pythons that were started and gave no answer in time. */
  default List<Path> silentPythons() {
    return List.of();
  }

  default String userName() {
    return String.valueOf(home().getFileName());
  }

  /** Whether an environment variable of this name is set. */
  boolean hasVariable(String name);

  /** Whether an installed program exits with 0 on these arguments. Never a plugin's program. */
  boolean accepts(Path program, List<String> arguments);

  /** The Python that this name starts, or else one that could stand in for the name. */
  default @Nullable Python pythonFor(String name) {
    Python own = python(name);
    if (own != null || name.equals("py")) {
      return own;
    }
    Python other = anyPython();
    boolean fits =
        other != null
            && (!name.startsWith("python3.")
                || (other.version() + ".").startsWith(name.substring(6) + "."));
    return fits ? other : null;
  }

  /** Whether a hook's bash can run this name as things stand, with no repair. */
  default boolean runsToday(String name) {
    return Invocation.isPython(name) ? python(name) != null : tool(name).onPath();
  }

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

  /** False for a path of an imagined machine, where nothing can be looked up. */
  default boolean canSee(Path path) {
    return true;
  }
}
