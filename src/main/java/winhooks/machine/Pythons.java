package winhooks.machine;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.machine.Machine.Python;
import winhooks.machine.Programs.Result;
import winhooks.paths.Spelling;
import winhooks.text.Resource;

/** Finds Python by running it, because a file of that name proves nothing. */
final class Pythons {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final List<String> NAMES = List.of("python3", "python", "py");

  private final Host host;
  private final Disk disk;
  private final HookPath path;
  private final InstallFolders folders;
  private final @Nullable Path bash;
  private @Nullable Python behindAlias;
  private final Set<Path> silent = new LinkedHashSet<>();
  private final Map<Path, Probe> probes = new LinkedHashMap<>();
  private final Map<String, @Nullable Python> answers = new LinkedHashMap<>();

  Pythons(Host host, Disk disk, HookPath path, InstallFolders folders, @Nullable Path bash) {
    this.host = host;
    this.disk = disk;
    this.path = path;
    this.folders = folders;
    this.bash = bash;
  }

  void prefetch() {
    for (String name : NAMES.subList(0, 2)) {
      Path file = path.find(name);
      if (file != null) {
        start(file);
      }
    }
  }

  /** Ends the probes whose answer nobody has asked for. */
  void abandon() {
    for (Probe probe : probes.values()) {
      probe.interrupt();
      probe.result();
    }
  }

  @Nullable Python named(String name) {
    if (!answers.containsKey(name)) {
      Path file = path.find(name);
      Python python = file == null ? null : ask(file);
      // Through an alias in WindowsApps, Python cannot open Claude Desktop's plugins. By its real
      // path it can.
      boolean isAlias =
          file != null
              && python != null
              && file.resolveSibling(".").normalize().endsWith("WindowsApps")
              && !python.program().equals(file);
      if (isAlias && behindAlias == null) {
        behindAlias = python;
      }
      answers.put(name, isAlias ? null : python);
    }
    return answers.get(name);
  }

  @Nullable Python any() {
    if (!answers.containsKey("")) {
      answers.put("", search());
    }
    return answers.get("");
  }

  private @Nullable Python search() {
    for (String name : NAMES) {
      Python python = named(name);
      if (python != null || behindAlias != null) {
        return python != null ? python : behindAlias;
      }
    }
    // The Store's alias may hide a real Python that comes later on the PATH.
    List<Path> candidates = new ArrayList<>();
    for (Path folder : path.folders()) {
      disk.watchTime(folder);
      for (String name : List.of("python3.exe", "python.exe", "python3", "python")) {
        if (HookPath.isProgram(folder.resolve(name))) {
          candidates.add(folder.resolve(name));
        }
      }
    }
    candidates.addAll(folders.pythons());
    for (Path candidate : candidates) {
      Python python = ask(candidate);
      if (python != null) {
        return python;
      }
    }

    return null;
  }

  /** The files that were started and did not answer as a Python 3. */
  List<Path> failed() {
    List<Path> failed = new ArrayList<>();
    for (Map.Entry<Path, Probe> entry : probes.entrySet()) {
      Result result = entry.getValue().result();
      if (read(result) == null
          || (behindAlias != null
              && entry.getKey().toString().contains("WindowsApps")
              && !entry.getKey().equals(behindAlias.program()))) {
        failed.add(entry.getKey());
      }
    }
    return failed;
  }

  /** Of those that were asked so far. */
  List<Path> silent() {
    return List.copyOf(silent);
  }

  private @Nullable Python ask(Path file) {
    Result result = start(file).result();
    if (result.status() == Result.TIMED_OUT) {
      silent.add(file);
      // The machine may only have been busy.
      disk.watch().expireIn(Duration.ofHours(1));
    }
    Python python = read(result);
    if (python != null && !python.program().equals(file)) {
      disk.exists(python.program());
    }
    if (Files.isRegularFile(file)) {
      disk.watchTime(file);
    }
    return python;
  }

  private Probe start(Path file) {
    Probe probe = probes.get(file);
    if (probe == null) {
      probe = new Probe(file);
      probe.start();
      probes.put(file, probe);
    }
    return probe;
  }

  private @Nullable Python read(Result result) {
    String[] fields =
        result.output().substring(result.output().lastIndexOf("python ") + 1).strip().split(" ");
    if (result.status() != 0 || fields.length != 4 || !fields[1].startsWith("3.")) {
      return null;
    }
    try {
      Path program =
          host.absolute(new String(HexFormat.of().parseHex(fields[3]), StandardCharsets.UTF_8));
      String encoding = fields[2].toLowerCase(Locale.ROOT).replace("-", "");
      boolean utf8 = encoding.equals("utf8") || encoding.equals("cp65001");
      return program == null ? null : new Python(program, fields[1], utf8);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private final class Probe extends Thread {
    private final Path file;
    private volatile Result result = new Result(Result.TIMED_OUT, "", "");

    Probe(Path file) {
      this.file = file;
      setDaemon(true);
    }

    @Override
    public void run() {
      String name = file.getFileName().toString();
      List<String> command = new ArrayList<>();
      if (host.isWindows() && !name.endsWith(".exe") && bash != null) {
        command.add(bash.toString());
      }
      command.add(Spelling.mixed(file));
      if (name.equals("py") || name.equals("py.exe")) {
        command.add("-3");
      }
      // A Windows command line keeps neither line breaks nor double quotes safely.
      String code =
          Resource.text("machine/probe.py")
              .strip()
              .replace("\n\n", "\n")
              .replace("\n", "; ")
              .replace('"', '\'');
      command.addAll(List.of("-S", "-c", code));
      // It starts in its own folder, so that nothing is imported or loaded from the project.
      Path folder = file.resolveSibling(".");
      // Python's install manager would download a Python when it has none.
      Host noInstall =
          host.withVariable("PYTHON_MANAGER_AUTOMATIC_INSTALL", "false")
              .without("PYLAUNCHER_ALLOW_INSTALL", "PYLAUNCHER_ALWAYS_INSTALL");
      result = host.programs().run(command, folder, noInstall.environment(), "", TIMEOUT);
    }

    Result result() {
      try {
        join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return result;
    }
  }
}
