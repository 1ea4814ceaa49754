package winhooks.machine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

  public LocalMachine(Host host, Disk disk) {
    this.host = host;
    this.disk = disk;
    folders = new InstallFolders(host, disk);
    gitBash = GitBash.find(host, disk, folders);
    path = new HookPath(host, gitBash, disk.watch());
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

  /** The folder of Git for Windows or MSYS2. */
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

  private Tool locate(String name) {
    if (!Quoting.isPlain(name) || name.contains(":")) {
      return Tool.MISSING;
    }
    Path file = path.find(name);
    if (file != null) {
      path.watch(name, file, false);
      return new Tool(file, true, path.startsWithoutShell(name));
    }
    path.watch(name, null, false);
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
  public boolean canStandInForJq() {
    return host.jar() != null;
  }

  /** Where the usual installers put jq.exe. */
  public List<Path> jqFolders() {
    return folders.jqFolders();
  }
}
