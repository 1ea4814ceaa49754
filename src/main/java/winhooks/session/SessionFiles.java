package winhooks.session;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Tasks;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.machine.Machine;
import winhooks.patch.JarCopy;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.world.Answers;
import winhooks.world.LayerFiles;
import winhooks.world.PathSpelling;
import winhooks.world.World;

/**
 * The folder of files with which a session is set up: its {@code BASH_ENV}, and what tool calls
 * get.
 */
public final class SessionFiles {
  private final Machine machine;
  private final Profile profile;
  private final World world;
  private final JarCopy jar;
  private final Path folder;
  private final List<Scripted> plugins = new ArrayList<>();
  private final List<String> ignoredSkills = new ArrayList<>();

  /**
   * A plugin whose scripts may be started in a tool call.
   *
   * @param names a command that holds one of these words may start such a script
   */
  private record Scripted(String root, boolean keepsWindowsWays, List<String> names) {}

  public SessionFiles(Machine machine, Profile profile, World world, JarCopy jar) {
    this.machine = machine;
    this.profile = profile;
    this.world = world;
    this.jar = jar;
    folder = folder(profile);
  }

  /**
   * Has the plugin's scripts mended in tool calls. A skill outside a plugin needs no such call: it
   * is known by its place.
   */
  public void add(Plugin plugin, Answers answers) {
    if (!plugin.origin().isSettings()
        && plugin.origin() != Plugin.Origin.SKILL
        && Tasks.mayExist(plugin)) {
      plugins.add(
          new Scripted(
              Spelling.mixed(plugin.root()),
              answers.spelling() == PathSpelling.WINDOWS,
              names(plugin.root())));
    }
  }

  public void leaveSkillAlone(String name) {
    ignoredSkills.add(name);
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

  /** Every file that the folder is to hold, whether or not it does so already. */
  public List<Change> files() throws BadFile {
    Map<String, String> files = world.files(Map.of(), /* setsPythonPath= */ true);
    files.putAll(standIns());
    StringBuilder list =
        new StringBuilder("win_hooks_ignored=" + Quoting.word(World.list(ignoredSkills)));
    for (Scripted plugin : plugins) {
      list.append("\nwin_hooks_plugin ")
          .append(Quoting.word(plugin.root))
          .append(plugin.keepsWindowsWays ? " windows" : " mixed");
      plugin.names.forEach(name -> list.append(' ').append(Quoting.word(name)));
    }
    files.put("tool-shell", script("tool-shell.sh", "").replace("# VARIABLES", list));
    files.put("redirect", script("redirect.sh", ""));
    List<Change> changes = new ArrayList<>();
    for (Path old : List.of(folder.resolve("bin"), folder.resolve("powershell"))) {
      for (Path file : Disk.unwatched().list(old)) {
        if (!files.containsKey(Spelling.mixed(folder.relativize(file)))
            && !Files.isDirectory(file)) {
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

  /**
   * Python's names and jq, where they are missing. Each needs no variable, so any code may call it.
   */
  private Map<String, String> standIns() throws BadFile {
    Map<String, String> files = new LinkedHashMap<>();
    Machine.Python python = machine.anyPython();
    for (String name : List.of("python3", "python")) {
      if (python != null && !machine.runsToday(name)) {
        files.put(
            "bin/" + name,
            script("python.sh", "working=" + Spelling.word(python.program()) + "\n"));
        files.put(
            "powershell/" + name + ".ps1",
            powerShell("python.ps1", Map.of("working", python.program())));
      }
    }
    Path git = machine.gitRoot();
    for (String name : git == null ? List.<String>of() : List.of("bash", "sh")) {
      files.put(
          "powershell/named/" + name + ".ps1",
          powerShell("bash.ps1", Map.of("bash", Objects.requireNonNull(machine.bash().program()))));
    }
    if (world.usesJar()) {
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
    String text = LayerFiles.source("session/" + name);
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
    return "\ufeff" + Marker.addTo(name, head + LayerFiles.source("session/" + name));
  }

  /**
   * For the mod, which sets the variables of the session's PowerShell calls. {@code
   * hooks/record.js} describes the fields.
   */
  public JsonFields forTheMod() {
    List<JsonFields> listed =
        plugins.stream()
            .map(
                plugin ->
                    new JsonFields()
                        .with("root", plugin.root)
                        .with("windows", plugin.keepsWindowsWays)
                        .with("names", plugin.names))
            .toList();
    return new JsonFields()
        .with("folder", Spelling.mixed(folder))
        .with("variables", world.variables())
        .with("plugins", listed)
        .with("ignoredSkills", ignoredSkills);
  }
}
