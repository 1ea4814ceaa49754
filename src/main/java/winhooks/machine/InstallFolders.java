package winhooks.machine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;

/**
 * Where installers put programs. A place starts with {@code ~} or a variable's name, and a step
 * that ends in {@code *} matches the folders that start like it, the newest version first.
 */
final class InstallFolders {
  private static final List<String> PACKAGE_MANAGERS =
      List.of(
          "LOCALAPPDATA/Microsoft/WinGet/Links",
          "ProgramFiles/WinGet/Links",
          "SCOOP/shims",
          "~/scoop/shims",
          "ProgramData/scoop/shims",
          "ChocolateyInstall/bin",
          "ProgramData/chocolatey/bin");
  private static final List<String> TOOLS =
      List.of(
          "~/.local/bin",
          "~/.cargo/bin",
          "~/.bun/bin",
          "~/.deno/bin",
          "~/.dotnet/tools",
          "~/go/bin",
          "APPDATA/npm",
          "LOCALAPPDATA/pnpm",
          "LOCALAPPDATA/Volta/bin",
          "ProgramFiles/nodejs",
          "NVM_SYMLINK/.",
          "APPDATA/fnm/aliases/default",
          "APPDATA/nvm/v*",
          "LOCALAPPDATA/nvm/v*",
          "ProgramFiles/GitHub CLI",
          "ProgramFiles/PowerShell/7",
          "APPDATA/Python/Python3*/Scripts",
          "LOCALAPPDATA/Programs/Python/Python3*/Scripts",
          "LOCALAPPDATA/Microsoft/WinGet/Packages/*");

  /** Their other programs need another runtime than Git Bash's, so only jq is taken from them. */
  private static final List<String> UNIX_LAYERS =
      List.of(
          "SystemDrive/msys64/ucrt64/bin",
          "SystemDrive/msys64/mingw64/bin",
          "SystemDrive/msys64/clang64/bin",
          "SystemDrive/msys64/usr/bin",
          "SystemDrive/cygwin64/bin",
          "SystemDrive/cygwin/bin");

  private static final List<String> PYTHONS =
      List.of(
          "LOCALAPPDATA/Programs/Python/Python3*",
          "LOCALAPPDATA/Python/pythoncore-3*",
          "ProgramFiles/Python3*",
          "ProgramFiles(x86)/Python3*",
          "SystemDrive/Python3*",
          "~/scoop/apps/python/current",
          "~/.pyenv/pyenv-win/versions/3*",
          "~/miniconda3",
          "~/anaconda3",
          "~/miniforge3",
          "ProgramData/miniconda3",
          "ProgramData/anaconda3",
          "UV_PYTHON_INSTALL_DIR/cpython-3*",
          "APPDATA/uv/python/cpython-3*",
          "APPDATA/uv/data/python/cpython-3*",
          "~/.local/share/uv/python/cpython-3*");

  private final Host host;
  private final Disk disk;
  private final Set<Path> absent = new LinkedHashSet<>();
  private @Nullable List<Path> toolFolders;

  InstallFolders(Host host, Disk disk) {
    this.host = host;
    this.disk = disk;
  }

  /** A program that bash does not find: off the PATH, or on it only as a batch file. */
  @Nullable Path findTool(String name, Collection<Path> path) {
    List<Path> folders = new ArrayList<>(toolFolders());
    for (Path parent : existing(List.of("LOCALAPPDATA/Programs", "ProgramFiles/."))) {
      if (Files.isDirectory(parent.resolve(name))) {
        folders.addAll(List.of(parent.resolve(name), parent.resolve(name + "/bin")));
      }
    }
    if (name.equals("jq")) {
      folders.addAll(existing(UNIX_LAYERS));
    }
    Path found = first(folders, name + ".exe", name);
    if (found == null && name.equals("jq")) {
      // WinGet keeps the download's name, and adds a link only where it may.
      found = first(folders, "jq-windows-amd64.exe", "jq-win64.exe");
    }
    if (found == null && host.isWindows()) {
      folders.addAll(0, path);
      found = first(folders, name + ".cmd", name + ".bat");
    }
    return found;
  }

  List<Path> toolFolders() {
    if (toolFolders == null) {
      toolFolders = existing(PACKAGE_MANAGERS);
      toolFolders.addAll(existing(TOOLS));
    }
    return toolFolders;
  }

  List<Path> pythons() {
    List<Path> programs = new ArrayList<>();
    for (Path folder : existing(PYTHONS)) {
      Path program = first(List.of(folder), "python.exe", "bin/python3");
      if (program != null) {
        programs.add(program);
      }
    }
    return programs;
  }

  private static @Nullable Path first(List<Path> folders, String... names) {
    for (Path folder : folders) {
      for (String name : names) {
        if (HookPath.isProgram(folder.resolve(name))) {
          return folder.resolve(name);
        }
      }
    }
    return null;
  }

  private List<Path> existing(List<String> places) {
    List<Path> folders = new ArrayList<>();
    for (Path folder : expand(places)) {
      if (isThere(folder)) {
        folders.add(folder);
      }
    }
    return folders;
  }

  /** Most places are empty, and each watched one costs every start a look at the disk. */
  private boolean isThere(Path folder) {
    if (Files.exists(folder)) {
      return disk.watchTime(folder);
    }
    absent.add(folder);
    return false;
  }

  /** Has the next start notice a folder that an installer makes. */
  void watchAbsent() {
    absent.forEach(disk::watchTime);
  }

  List<Path> expand(List<String> places) {
    List<Path> folders = new ArrayList<>();
    for (String place : places) {
      String[] steps = place.split("/");
      Path base = base(steps[0]);
      List<Path> found = base == null ? List.of() : List.of(base);
      for (int i = 1; i < steps.length; i++) {
        found = step(found, steps[i]);
      }
      folders.addAll(found);
    }
    return folders;
  }

  private @Nullable Path base(String name) {
    if (name.equals("SystemDrive")) {
      return host.isWindows()
          ? host.absolute(host.environment().getOrDefault(name, "C:") + "\\")
          : null;
    }
    return name.equals("~") ? host.home() : host.pathIn(name);
  }

  private List<Path> step(List<Path> parents, String step) {
    List<Path> children = new ArrayList<>();
    for (Path parent : parents) {
      if (!step.endsWith("*")) {
        children.add(parent.resolve(step).normalize());
        continue;
      }
      for (Path child : isThere(parent) ? disk.list(parent) : List.<Path>of()) {
        if (child.getFileName().toString().regionMatches(true, 0, step, 0, step.length() - 1)) {
          children.add(child);
        }
      }
      children.sort(Comparator.comparing(InstallFolders::versionOrder).reversed());
    }
    return children;
  }

  /** Pads each number, so that 3.12 sorts after 3.9. */
  private static String versionOrder(Path folder) {
    StringBuilder key = new StringBuilder();
    for (String piece : folder.toString().split("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)")) {
      key.append("0".repeat(Math.max(0, 8 - piece.length()))).append(piece);
    }
    return key.toString();
  }
}
