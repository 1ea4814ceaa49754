package winhooks.paths;

import java.util.Optional;
import java.util.stream.Stream;

/** Decides whose tree a path that starts with a slash is in: Git Bash's, Cygwin's or WSL's. */
final class PosixTree {
  private final PathContext context;
  private final GitMounts mounts;

  PosixTree(PathContext context, GitMounts mounts) {
    this.context = context;
    this.mounts = mounts;
  }

  Location locate(Names path) throws Refusal {
    Optional<Location> found = mounts.read(path).or(() -> onDrive(path));
    if (found.isPresent()) {
      return found.get();
    }
    if (path.first().equals("dev") || path.first().equals("proc")) {
      throw new Refusal(
          "the shell makes up /" + path.first() + ", so Windows has no file for it",
          "Use it inside that shell; for /dev/null, native programs take NUL");
    }
    if (mounts.needsTempVariable(path)) {
      throw new Refusal(
          "Git Bash mounts your temporary folder there, and neither TMP nor TEMP names it",
          "Set TEMP to a Windows path, or run cygpath -w on the path in Git Bash");
    }
    return inDistribution(path).orElseThrow(() -> unmounted(path));
  }

  /** For a path known to be on this POSIX machine, where {@code /w/src} is not drive W. */
  Location locateOnHost(Names path) throws Refusal {
    return DrivePrefix.WSL
        .read(path)
        .or(() -> inDistribution(path))
        .orElseThrow(
            () ->
                new Refusal(
                    "it is relative to "
                        + context.currentDirectory()
                        + ", which is on no Windows drive",
                    "Give the full path"));
  }

  private static Optional<Location> onDrive(Names path) {
    return Stream.of(DrivePrefix.MSYS, DrivePrefix.CYGWIN, DrivePrefix.PROC, DrivePrefix.WSL)
        .flatMap(prefix -> prefix.read(path).stream())
        .findFirst();
  }

  private Optional<Location> inDistribution(Names path) {
    return context.wslDistribution().map(name -> new Location(Volume.Share.ofWsl(name), path));
  }

  private Refusal unmounted(Names path) {
    String top = "/" + path.first();
    String inWsl =
        "If it is in WSL, write " + new Location(Volume.Share.ofWsl("DISTRO"), path).windows();
    Location root = mounts.root().orElse(null);
    if (root == null) {
      return new Refusal(
          top + " is on no drive, and no Git for Windows install is known that could mount it",
          inWsl + "; in Git Bash or Cygwin, run cygpath -w on it");
    }
    return new Refusal(
        "Git Bash has no mount for "
            + top
            + ", so it may be a path from WSL, Cygwin or another machine",
        inWsl + "; Git Bash itself would look in " + root.resolve(path.slashed()).windows());
  }
}
