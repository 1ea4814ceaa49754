package winhooks.environment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import winhooks.machine.Machine;
import winhooks.paths.Spelling;
import winhooks.reach.PathSpelling;

/** Each stand-in and bash mend together with the variables that it reads. */
public final class Supplies {
  private Supplies() {}

  /** Tells stand-ins and mends which Python runs, and which files of that name only fail. */
  public static List<Supply> workingPython(Machine machine, Machine.Python python) {
    List<Supply> supplies = new ArrayList<>();
    supplies.add(new Supply.Variable("WIN_HOOKS_PYTHON", Spelling.mixed(python.program())));
    for (Path file : machine.falsePythons()) {
      supplies.add(new Supply.Item("WIN_HOOKS_NOT_PYTHON", Spelling.mixed(file)));
    }
    return supplies;
  }

  /** Lets bash start Python under this name directly, which saves starting the stand-in. */
  public static List<Supply> pythonShortcut(String name) {
    return List.of(new Supply.Item("WIN_HOOKS_PYTHON_NAMES", name));
  }

  /**
   * Leaves it to the Python stand-in to put the layer on a PYTHONPATH that scripts set themselves.
   */
  public static Supply latePythonPath() {
    return new Supply.Variable("WIN_HOOKS_LATE_PYTHONPATH", "1");
  }

  /** What answers the calls that the jq stand-in does not answer itself. */
  public static List<Supply> fullJq(Machine machine) {
    Path installed = machine.tool(StandIn.JQ.program()).file();
    if (installed == null) {
      return List.of(new Supply.Jar());
    }
    Supply path = new Supply.Variable("WIN_HOOKS_JQ", Spelling.mixed(installed));
    boolean writesLf =
        installed.toString().endsWith(".exe")
            && machine.accepts(installed, List.of("-b", "-n", "1"));
    return writesLf
        ? List.of(path, new Supply.Variable("WIN_HOOKS_JQ_BINARY", "1"))
        : List.of(path);
  }

  public static Supply jarLauncher(Path launcher) {
    return new Supply.Variable("WIN_HOOKS_JQ_JAVA", Spelling.mixed(launcher));
  }

  public static Supply forwardTarget(String name, Path program) {
    return new Supply.Item("WIN_HOOKS_FORWARD", name + "=" + Spelling.mixed(program));
  }

  /** In the plugin's bash scripts, the command {@code name} runs {@code program}. */
  public static List<Supply> command(String name, String program) {
    return List.of(
        new Supply.BashMend("commands"),
        new Supply.Item("WIN_HOOKS_COMMANDS", name + "=" + program));
  }

  /** Bash starts this program without win-hooks whenever it works on the project. */
  public static List<Supply> projectTool(String name) {
    return List.of(new Supply.BashMend("children"), new Supply.Item("WIN_HOOKS_CHILDREN", name));
  }

  /** A link that Git checked out as text is run or sourced as its target. */
  public static List<Supply> textLink(Path link, Path target) {
    return List.of(
        new Supply.BashMend("text_links"),
        new Supply.Item("WIN_HOOKS_LINKS", Spelling.mixed(link) + "*" + Spelling.mixed(target)));
  }

  /** The folder, as the script writes it, gets a {@code bin} beside its {@code Scripts}. */
  public static List<Supply> venv(String folder) {
    return List.of(new Supply.BashMend("venv"), new Supply.Item("WIN_HOOKS_VENVS", folder));
  }

  /** This script was written for {@code sh}, and bash runs it in that mode. */
  public static List<Supply> posixMode(Path script) {
    return List.of(new Supply.Item("WIN_HOOKS_SH_SCRIPTS", Spelling.mixed(script)));
  }

  public static Supply spelling(PathSpelling spelling) {
    return new Supply.Variable("WIN_HOOKS_SPELLING", spelling.id());
  }

  /** Tells the layers that standard input holds requests, and no event. */
  public static Supply server() {
    return new Supply.Variable("WIN_HOOKS_SERVER", "1");
  }

  public static Supply gitFolder(Path root) {
    return new Supply.Variable("WIN_HOOKS_GIT", Spelling.mixed(root));
  }

  /** This script, or those in this folder, count as the hook's own, besides those of its plugin. */
  public static Supply ownFolder(Path folder) {
    return new Supply.Item("WIN_HOOKS_OWN", Spelling.mixed(folder));
  }

  /**
   * Tells the layers that Claude typed the command. A plugin's bash script gets these folders on
   * its PATH.
   */
  public static List<Supply> toolCall(List<Path> scriptTools) {
    String path =
        scriptTools.stream()
            .map(folder -> Spelling.posix(folder) + ":")
            .collect(Collectors.joining());
    return List.of(
        new Supply.Variable("WIN_HOOKS_TOOL_CALL", "1"),
        new Supply.Variable("WIN_HOOKS_SCRIPT_TOOLS", path));
  }
}
