package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import winhooks.claude.Profile;
import winhooks.environment.Environment;
import winhooks.environment.Layer;
import winhooks.environment.SetupText;
import winhooks.environment.ShippedFiles;
import winhooks.environment.StandIn;
import winhooks.environment.Supplies;
import winhooks.environment.Supply;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.machine.Machine;
import winhooks.paths.Spelling;
import winhooks.shell.syntax.Quoting;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.text.Resource;

/**
 * The folder of files with which a session is set up: its {@code BASH_ENV}, and what tool calls
 * get.
 */
public final class SessionFiles {
  private static final List<String> PYTHONS = List.of("python3", "python");

  private final Machine machine;
  private final Profile profile;
  private final JarCopy jar;
  private final Path folder;
  private final List<Scripted> plugins = new ArrayList<>();

  /**
   * A plugin whose scripts may be started in a tool call.
   *
   * @param names a command that holds one of these words may start such a script
   */
  private record Scripted(String root, boolean keepsWindowsWays, List<String> names) {}

  /** The map has each plugin's folder, and whether it keeps Windows' ways. */
  public SessionFiles(
      Machine machine, Profile profile, JarCopy jar, Map<String, Boolean> scripted) {
    this.machine = machine;
    this.profile = profile;
    this.jar = jar;
    folder = folder(profile);
    scripted.forEach(
        (root, ways) -> plugins.add(new Scripted(root, ways, names(folder.resolve(root)))));
  }

  public static Path folder(Profile profile) {
    return profile.state().resolve("session_hooks");
  }

  private List<String> names(Path root) {
    boolean versioned = root.startsWith(profile.plugins().resolve("cache"));
    List<String> names = new ArrayList<>();
    names.add("/" + root.getName(root.getNameCount() - (versioned ? 2 : 1)));
    // A command may search this folder for the script.
    if (root.startsWith(profile.plugins()) && profile.plugins().getNameCount() > 1) {
      int depth = profile.plugins().getNameCount();
      names.add(Spelling.mixed(profile.plugins().subpath(depth - 2, depth)));
    }
    Disk.unwatched()
        .list(root.resolve("bin"))
        .forEach(program -> names.add(String.valueOf(program.getFileName())));
    return names;
  }

  public boolean usesJar() {
    return machine.tool("jq").isMissing() && machine.hasOwnJar();
  }

  /** Every file that the folder is to hold, whether or not it does so already. */
  public List<Change> files() throws BadFile {
    Environment environment = inToolCalls();
    // Without a plugin that has scripts, no layer is ever loaded.
    Environment withTools = Environment.EMPTY;
    if (!plugins.isEmpty()) {
      withTools =
          environment.plus(
              PYTHONS.stream()
                  .<Supply>map(name -> new Supply.Program(StandIn.PYTHON, name))
                  .toList());
    }
    for (StandIn standIn : scriptTools()) {
      if (!plugins.isEmpty() || standIn == StandIn.JQ) {
        withTools = withTools.plus(List.of(new Supply.Program(standIn, standIn.program())));
      }
    }
    Map<String, String> files = new LinkedHashMap<>(ShippedFiles.forWrapper(withTools));
    files.putAll(standIns());
    files.put("tool-call", Marker.addTo("", SetupText.inBash(environment)));
    StringBuilder list = new StringBuilder();
    for (Scripted plugin : plugins) {
      list.append("win_hooks_plugin ")
          .append(Quoting.word(plugin.root))
          .append(plugin.keepsWindowsWays ? " windows" : " mixed");
      plugin.names.forEach(name -> list.append(' ').append(Quoting.word(name)));
      list.append('\n');
    }
    files.put("plugins", Marker.addTo("", list.toString()));
    files.put("tool-shell", script("tool-shell.sh", ""));
    files.put("quote-root", script("quote-root.sh", ""));
    files.put("redirect", script("redirect.sh", ""));
    List<Change> changes = new ArrayList<>();
    for (Path old : List.of(folder.resolve("bin"), folder.resolve("powershell"))) {
      for (Path file : Disk.unwatched().list(old)) {
        if (!files.containsKey(Spelling.mixed(folder.relativize(file)))) {
          changes.add(new Change(Change.Role.GENERATED, file, Disk.readOwn(file), null));
        }
      }
    }
    files.forEach(
        (name, text) ->
            changes.add(
                new Change(
                    name.startsWith("bin/") || name.startsWith("tools/")
                        ? Change.Role.EXECUTABLE
                        : Change.Role.GENERATED,
                    folder.resolve(name),
                    Disk.readOwn(folder.resolve(name)),
                    text.getBytes(StandardCharsets.UTF_8))));
    return changes;
  }

  /** The stand-ins that only a plugin's own bash scripts get. */
  private List<StandIn> scriptTools() {
    List<StandIn> tools = new ArrayList<>();
    for (StandIn standIn : StandIn.values()) {
      // An installed jq.exe writes CRLF, and Git's hostname and ps lack options.
      boolean wanted =
          List.of(StandIn.JQ, StandIn.HOSTNAME, StandIn.PS).contains(standIn)
              || (!standIn.program().isEmpty() && machine.tool(standIn.program()).isMissing());
      if (wanted && standIn.worksOn(machine)) {
        tools.add(standIn);
      }
    }
    return tools;
  }

  private Environment inToolCalls() {
    List<Supply> supplies = new ArrayList<>(List.of(Layer.PYTHON.whole(), Layer.NODE.whole()));
    supplies.addAll(
        Supplies.toolCall(
            scriptTools().stream()
                .map(tool -> folder.resolve("tools").resolve(tool.program()))
                .toList()));
    supplies.addAll(Supplies.fullJq(machine));
    supplies.add(Supplies.jarLauncher(jar.launcher()));
    Machine.Python python = machine.anyPython();
    if (python != null) {
      supplies.addAll(Supplies.workingPython(machine, python));
    }
    Path git = machine.gitRoot();
    if (git != null) {
      supplies.add(Supplies.gitFolder(git));
    }
    return Environment.EMPTY.plus(supplies);
  }

  /**
   * Python's names and jq, where they are missing. Each needs no variable, so any code may call it.
   */
  private Map<String, String> standIns() throws BadFile {
    Map<String, String> files = new LinkedHashMap<>();
    Machine.Python python = machine.anyPython();
    for (String name : PYTHONS) {
      if (python != null && !machine.runsToday(name)) {
        files.put(
            "bin/" + name,
            script("python.sh", "working=" + Spelling.word(python.program()) + "\n"));
        files.put(
            "powershell/" + name + ".ps1",
            powerShell("python.ps1", Map.of("working", python.program())));
      }
    }
    if (usesJar()) {
      files.put(
          "bin/jq",
          script("jq.sh", "export WIN_HOOKS_JQ_JAVA=" + Spelling.word(jar.launcher()) + "\n"));
      files.put(
          "powershell/jq.ps1",
          powerShell("jq.ps1", new TreeMap<>(Map.of("java", jar.java(), "jar", jar.copy()))));
    }
    return files;
  }

  private static String script(String name, String variables) {
    String text = Resource.script("layers/session/" + name);
    int start = text.startsWith("#!") ? text.indexOf('\n') + 1 : 0;
    return Marker.addTo(name, text.substring(0, start) + variables + text.substring(start));
  }

  /** Windows PowerShell reads a file as UTF-8 only if it has a byte-order mark. */
  private static String powerShell(String name, Map<String, Path> variables) {
    StringBuilder head = new StringBuilder();
    variables.forEach(
        (key, path) ->
            head.append('$')
                .append(key)
                .append(" = '")
                .append(path.toString().replaceAll("['\\u2018-\\u201b]", "$0$0"))
                .append("'\n"));
    return "\ufeff" + Marker.addTo(name, head + Resource.script("layers/session/" + name));
  }

  /** For the mod, which sets the variables of a session and of its PowerShell calls. */
  public JsonFields forTheMod(List<Path> redirects) {
    boolean hasStandIns = Files.isDirectory(folder.resolve("powershell"));
    List<Object> listed = new ArrayList<>();
    for (Scripted plugin : plugins) {
      listed.add(
          new JsonFields()
              .with("root", plugin.root)
              .with("windows", plugin.keepsWindowsWays)
              .with("names", plugin.names));
    }
    return new JsonFields()
        .with("folder", Spelling.mixed(folder))
        .with(
            "redirects",
            redirects.stream()
                .map(path -> Spelling.mixed(path) + "?")
                .collect(Collectors.joining()))
        .with("path", hasStandIns ? folder.resolve("powershell") : null)
        .with("variables", inToolCalls().variables())
        .with("plugins", listed);
  }
}
