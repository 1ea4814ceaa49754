package winhooks.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Git Bash's view of the disk: its drive prefix, its mounts, and its install as {@code /}. */
final class GitMounts {
  private static final String STOCK_FSTAB = "none /tmp usertemp";

  /**
   * Git Bash looks for every other name in its install too, but there {@code /home} or {@code /var}
   * is far more likely to be a path from Linux. The empty name is the root itself.
   */
  private static final Set<String> INSTALLED =
      Set.of(
          "",
          "usr",
          "etc",
          "tmp",
          "cmd",
          "mingw64",
          "mingw32",
          "clangarm64",
          "git-bash.exe",
          "git-cmd.exe");

  /** The folder is null when the mount exists but the environment does not say where it leads. */
  private record Mount(Names point, @Nullable Location folder) {}

  private final @Nullable Location root;
  private final List<Mount> mounts = new ArrayList<>();
  private DrivePrefix drives = DrivePrefix.MSYS;

  private GitMounts(@Nullable Location root) {
    this.root = root;
  }

  static GitMounts of(PathContext context) {
    Location root =
        Optional.ofNullable(context.gitRoot()).flatMap(WindowsSyntax::parse).orElse(null);
    GitMounts table = new GitMounts(root);
    String fstab = Objects.requireNonNullElse(context.fstab(), root == null ? "" : STOCK_FSTAB);
    FstabEntry.parse(fstab).forEach(entry -> table.add(entry, context));
    return table;
  }

  private void add(FstabEntry entry, PathContext context) {
    switch (entry.type()) {
      case "cygdrive" -> drives = new DrivePrefix(entry.point());
      case "usertemp" -> mount(entry.point(), userTemp(context).orElse(null));
      default -> source(entry.source()).ifPresent(folder -> mount(entry.point(), folder));
    }
  }

  /** The source of a bind mount is a POSIX path under the mounts before it. */
  private Optional<Location> source(String path) {
    return WindowsSyntax.parse(path.matches("[A-Za-z]:") ? path + "/" : path)
        .or(() -> path.startsWith("/") ? read(Names.of(path)) : Optional.empty());
  }

  private void mount(Names point, @Nullable Location folder) {
    if (point.size() > 0) {
      mounts.removeIf(mount -> mount.point().equals(point));
      mounts.add(new Mount(point, folder));
    }
  }

  /** Windows asks TMP before TEMP. */
  private static Optional<Location> userTemp(PathContext context) {
    return Stream.of("TMP", "TEMP")
        .flatMap(name -> context.variable(name).flatMap(WindowsSyntax::parse).stream())
        .findFirst();
  }

  Optional<Location> root() {
    return Optional.ofNullable(root);
  }

  boolean needsTempVariable(Names path) {
    return mountOf(path).filter(mount -> mount.folder() == null).isPresent();
  }

  Optional<Location> read(Names path) {
    Optional<Location> onDrive = drives.read(path);
    if (onDrive.isPresent()) {
      return onDrive;
    }
    Mount mount = mountOf(path).orElse(null);
    if (mount == null) {
      return inInstall(path);
    }
    return Optional.ofNullable(mount.folder())
        .map(folder -> folder.resolve(path.skip(mount.point().size()).slashed()));
  }

  private Optional<Mount> mountOf(Names path) {
    return mounts.stream()
        .filter(mount -> path.below(mount.point()).isPresent())
        .max(Comparator.comparingInt(mount -> mount.point().size()));
  }

  private Optional<Location> inInstall(Names path) {
    String top = path.first().toLowerCase(Locale.ROOT);
    if (top.equals("bin")) {
      return root().map(folder -> folder.resolve("usr" + path.slashed()));
    }
    return root().filter(folder -> INSTALLED.contains(top)).map(f -> f.resolve(path.slashed()));
  }

  /**
   * Uses the closest mount whose path leads back to the same place. The install's own {@code bin}
   * has none, because {@code /bin} is {@code usr\bin}.
   */
  String write(Location location) {
    return Stream.concat(mounts.stream(), Stream.of(new Mount(Names.NONE, root)))
        .sorted(Comparator.comparingInt(GitMounts::depth).reversed())
        .flatMap(mount -> through(mount, location).stream())
        .filter(path -> read(path).filter(location::isSameAs).isPresent())
        .findFirst()
        .map(path -> path.size() == 0 ? "/" : path.slashed())
        .orElseGet(() -> drives.write(location));
  }

  private static int depth(Mount mount) {
    return mount.folder() == null ? 0 : mount.folder().names().size();
  }

  private static Optional<Names> through(Mount mount, Location location) {
    return Optional.ofNullable(mount.folder())
        .flatMap(location::below)
        .map(rest -> mount.point().resolve(rest.slashed()));
  }
}
