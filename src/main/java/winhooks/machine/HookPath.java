package winhooks.machine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The PATH that Git Bash gives hooks: its own folders, then those of Windows. */
final class HookPath {
  private final boolean windows;
  private final @Nullable Path gitRoot;
  private final Watch watch;
  private final Set<Path> folders = new LinkedHashSet<>();

  HookPath(Host host, GitBash bash, Watch watch) {
    this.windows = host.isWindows();
    this.gitRoot = bash.root();
    this.watch = watch;
    if (gitRoot != null) {
      folders.add(gitRoot.resolve("mingw64/bin"));
      folders.add(gitRoot.resolve("clangarm64/bin"));
      folders.add(gitRoot.resolve("usr/bin"));
      folders.add(host.home().resolve("bin"));
    }
    folders.addAll(split(host));
  }

  /** The absolute entries of PATH, without the stand-ins of a hook that started us. */
  static List<Path> split(Host host) {
    List<Path> entries = new ArrayList<>();
    for (String entry :
        host.environment().getOrDefault("PATH", "").split(host.isWindows() ? ";" : ":")) {
      Path folder = host.absolute(entry);
      if (folder != null && !folder.endsWith("_hooks/bin") && !entry.contains("_win-hooks")) {
        entries.add(folder);
      }
    }
    return entries;
  }

  Set<Path> folders() {
    return folders;
  }

  /** As bash finds it: the bare name or an .exe, but no .cmd. */
  @Nullable Path find(String name) {
    for (Path folder : folders) {
      if (windows && isProgram(folder.resolve(name + ".exe"))) {
        return folder.resolve(name + ".exe");
      }
      if (isProgram(folder.resolve(name))) {
        return folder.resolve(name);
      }
    }
    return null;
  }

  boolean startsWithoutShell(String name) {
    String file = name.endsWith(".exe") ? name : name + ".exe";
    for (Path folder : folders) {
      boolean addedByBash =
          gitRoot != null && folder.startsWith(gitRoot) && !folder.endsWith("cmd");
      if (!windows || (!addedByBash && isProgram(folder.resolve(file)))) {
        return true;
      }
    }
    return false;
  }

  /** Git's own tools come and go with its bash, which is watched already. */
  void watch(String name, @Nullable Path file, boolean exact) {
    if (exact || file == null || gitRoot == null || !file.startsWith(gitRoot)) {
      watch.onPath(new Watch.OnPath(name, file, exact));
    }
  }

  static boolean isProgram(Path file) {
    if (!Spelling.isWindows(file.getFileSystem())) {
      return Files.isRegularFile(file) && Files.isExecutable(file);
    }
    try {
      // Java cannot follow the aliases of Microsoft Store apps.
      return !Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
          .isDirectory();
    } catch (IOException e) {
      return false;
    }
  }
}
