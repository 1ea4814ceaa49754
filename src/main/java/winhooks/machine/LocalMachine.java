package winhooks.machine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;

/** This computer. Each fact is looked up once, when it is first asked for. */
public final class LocalMachine implements Machine {
  private final Host host;
  private final Disk disk;
  private final GitBash gitBash;
  private final HookPath path;
  private final InstallFolders folders;
  private final Pythons pythons;
  private final Map<String, Tool> tools = new HashMap<>();

  private final Map<List<String>, Boolean> accepted = new HashMap<>();

  public LocalMachine(Host host, Disk disk) {
    this.host = host;
    this.disk = disk;
    folders = new InstallFolders(host, disk);
    gitBash = GitBash.find(host, disk, folders);
    path = new HookPath(host, gitBash);
    pythons = new Pythons(host, disk, path, folders, gitBash.bash().program());
  }

  /** Starts asking Python now, so that the answers are there when the scan needs them. */
  public void prefetch() {
    pythons.prefetch();
  }

  /** Leaves no process of {@link #prefetch} behind. */
  public void finish() {
    pythons.abandon();
  }

  @Override
  public @Nullable Path gitRoot() {
    return gitBash.root();
  }

  @Override
  public boolean isWindows() {
    return host.isWindows();
  }

  @Override
  public boolean splits(Path file) {
    return Quoting.needsQuotes(Spelling.mixed(file));
  }

  @Override
  public Path home() {
    return host.home();
  }

  @Override
  public Bash bash() {
    return gitBash.bash();
  }

  @Override
  public Tool tool(String name) {
    Tool tool = tools.get(name);
    if (tool == null) {
      tool = locate(name);
      tools.put(name, tool);
    }
    return tool;
  }

  private static boolean isBareName(String name) {
    return Quoting.isPlain(name) && !name.contains(":") && !name.contains("/");
  }

  private Tool locate(String name) {
    if (!isBareName(name)) {
      return Tool.MISSING;
    }
    Path file = path.find(name);

    if (file != null) {
      return new Tool(
          file,
          true,
          !isWindows() || path.isOnWindowsPath(name.endsWith(".exe") ? name : name + ".exe"));
    }
    file = folders.findTool(name, path.folders());
    if (file == null) {
      return Tool.MISSING;
    }
    disk.exists(file);
    return new Tool(file, false, false);
  }

  @Override
  public boolean hasProgram(String posixPath) {
    Path root = gitBash.root();
    Path file = host.absolute(posixPath);
    if (file == null && root != null && Quoting.isPlain(posixPath) && !posixPath.contains(":")) {
      file = root.resolve((posixPath.startsWith("/bin/") ? "usr" : ".") + posixPath);
    }
    return file != null
        && (Files.exists(file) || Files.exists(file.resolveSibling(file.getFileName() + ".exe")));
  }

  @Override
  public @Nullable Python python(String name) {
    return pythons.named(name);
  }

  @Override
  public @Nullable Python anyPython() {
    return pythons.any();
  }

  @Override
  public List<Path> falsePythons() {
    return pythons.failed();
  }

  @Override
  public boolean hasOwnJar() {
    return host.jar() != null;
  }

  @Override
  public boolean hasBatchFile(String name) {
    return isBareName(name)
        && (path.isOnWindowsPath(name + ".cmd") || path.isOnWindowsPath(name + ".bat"));
  }

  @Override
  public boolean hasVariable(String name) {
    return host.variable(name) != null;
  }

  @Override
  public List<Path> foldersOffPath() {
    return folders.toolFolders().stream()
        .filter(folder -> !path.folders().contains(folder))
        .toList();
  }

  @Override
  public List<Path> silentPythons() {
    return pythons.silent();
  }

  /**
   * Has the next start notice a program that is installed into a folder of the PATH, and with
   * {@code awaitsAnInstall} also into a new folder off it. Windows' own folders change for other
   * reasons.
   */
  public void watchPrograms(boolean awaitsAnInstall) {
    Path windows = host.pathIn("SystemRoot");
    HookPath.split(host).stream()
        .filter(folder -> windows == null || !folder.startsWith(windows))
        .forEach(disk::watchTime);
    if (awaitsAnInstall) {
      folders.watchAbsent();
    }
  }

  @Override
  public boolean accepts(Path program, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(arguments);
    Boolean known = accepted.get(command);
    if (known == null) {
      disk.watchTime(program);
      known =
          host.programs()
                  .run(
                      command,
                      program.resolveSibling("."),
                      host.environment(),
                      "",
                      Duration.ofSeconds(5))
                  .status()
              == 0;
      accepted.put(command, known);
    }
    return known;
  }

  @Override
  public String userName() {
    return host.environment().getOrDefault("USERNAME", Machine.super.userName());
  }
}
