package winhooks.machine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.machine.Machine.Bash;

/** The bash that runs hooks, and the install that it belongs to. */
record GitBash(Bash bash, @Nullable Path root) {
  private static final List<String> WHERE_CLAUDE_LOOKS =
      List.of("ProgramFiles/Git", "ProgramFiles(x86)/Git");
  private static final List<String> ELSEWHERE =
      List.of(
          "ProgramW6432/Git",
          "LOCALAPPDATA/Programs/Git",
          "SCOOP/apps/git/current",
          "~/scoop/apps/git/current",
          "ProgramData/scoop/apps/git/current",
          "~/PortableGit",
          "SystemDrive/PortableGit",
          "SystemDrive/Git",
          "SystemDrive/tools/git",
          "SystemDrive/msys64",
          "SystemDrive/tools/msys64",
          "~/scoop/apps/msys2/current");

  static GitBash find(Host host, Disk disk, InstallFolders folders) {
    GitBash found = host.isWindows() ? onWindows(host, folders) : onPath(host);
    Path program = found.bash.program();
    if (program != null) {
      disk.exists(program);
    }
    // Git may be installed there later.
    if (!found.bash.foundByClaude()) {
      for (Path root : folders.expand(WHERE_CLAUDE_LOOKS)) {
        disk.exists(root.resolve("bin/bash.exe"));
      }
    }
    return found;
  }

  private static GitBash onPath(Host host) {
    for (Path folder : HookPath.split(host)) {
      if (Files.isExecutable(folder.resolve("bash"))) {
        return new GitBash(new Bash(folder.resolve("bash"), true), null);
      }
    }
    return new GitBash(new Bash(null, false), null);
  }

  private static GitBash onWindows(Host host, InstallFolders folders) {
    Path chosen = host.pathIn("CLAUDE_CODE_GIT_BASH_PATH");
    Path chosenRoot = chosen == null || !Files.isRegularFile(chosen) ? null : rootAbove(chosen);
    if (chosenRoot != null) {
      return new GitBash(new Bash(chosen, true), chosenRoot);
    }
    GitBash found = first(folders.expand(WHERE_CLAUDE_LOOKS), true);
    if (found != null) {
      return found;
    }
    List<Path> besideGit = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (Path folder : HookPath.split(host)) {
      boolean git = Files.exists(folder.resolve("git.exe"));
      Path root =
          git || Files.exists(folder.resolve("bash.exe")) ? rootAbove(folder.resolve("x")) : null;
      if (root != null) {
        (git && root.equals(folder.getParent()) ? besideGit : others).add(root);
      }
    }
    found = first(besideGit, true);
    if (found == null) {
      others.addAll(folders.expand(ELSEWHERE));
      found = first(others, false);
    }
    return found != null ? found : new GitBash(new Bash(null, false), null);
  }

  private static @Nullable GitBash first(List<Path> roots, boolean foundByClaude) {
    for (Path root : roots) {
      for (String program : List.of("bin/bash.exe", "usr/bin/bash.exe")) {
        if (Files.isRegularFile(root.resolve(program))) {
          return new GitBash(new Bash(root.resolve(program), foundByClaude), root);
        }
      }
    }
    return null;
  }

  /** WSL's launcher is a bash.exe too, but has no install around it. */
  private static @Nullable Path rootAbove(Path program) {
    Path root = program.getParent();
    for (int up = 0; up < 2 && root != null; up++) {
      root = root.getParent();
      if (root != null && Files.isRegularFile(root.resolve("usr/bin/bash.exe"))) {
        return root;
      }
    }
    return null;
  }
}
