package winhooks.machine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.paths.Spelling;

/** The PATH that Git Bash gives hooks: its own folders, then those of Windows. */
final class HookPath {
  private static final int LOOK_UPS_BEFORE_LISTING = 40;

  private final Map<Path, Integer> lookUps = new HashMap<>();
  private final Map<Path, Set<String>> listings = new HashMap<>();
  private final boolean windows;
  private final @Nullable Path gitRoot;

  private final Set<Path> folders = new LinkedHashSet<>();

  HookPath(Host host, GitBash bash) {
    this.windows = host.isWindows();
    this.gitRoot = bash.root();

    if (gitRoot != null) {
      folders.add(gitRoot.resolve("mingw64/bin"));
      folders.add(gitRoot.resolve("ucrt64/bin"));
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
      if (folder != null && !isOurs(Spelling.mixed(folder))) {
        entries.add(folder);
      }
    }
    return entries;
  }

  private static boolean isOurs(String folder) {
    return folder.endsWith("_hooks/bin")
        || folder.endsWith("_hooks/powershell")
        || folder.contains("_hooks/tools/")
        || folder.contains("_win-hooks/");
  }

  Set<Path> folders() {
    return folders;
  }

  /** As bash finds it: the bare name or an .exe, but no .cmd. */
  @Nullable Path find(String name) {
    for (Path folder : folders) {
      if (windows && has(folder, name + ".exe")) {
        return folder.resolve(name + ".exe");
      }
      if (has(folder, name)) {
        return folder.resolve(name);
      }
    }
    return null;
  }

  /** Whether a file is on the PATH that Windows itself searches, without Git Bash's folders. */
  boolean isOnWindowsPath(String file) {
    for (Path folder : folders) {
      boolean addedByBash =
          gitRoot != null && folder.startsWith(gitRoot) && !folder.endsWith("cmd");
      if (!addedByBash && has(folder, file)) {
        return true;
      }
    }
    return false;
  }

  /**
   * On Windows a look-up is slow, so a folder that is asked about again and again is listed
   * instead.
   */
  private synchronized boolean has(Path folder, String file) {
    if (windows
        && lookUps.merge(folder, 1, Integer::sum) > LOOK_UPS_BEFORE_LISTING
        && !listings
            .computeIfAbsent(folder, HookPath::names)
            .contains(file.toLowerCase(Locale.ROOT))) {
      return false;
    }
    return isProgram(folder.resolve(file));
  }

  private static Set<String> names(Path folder) {
    return Disk.unwatched().list(folder).stream()
        .map(file -> String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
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
