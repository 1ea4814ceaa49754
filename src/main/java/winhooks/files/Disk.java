package winhooks.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.text.BadFile;
import winhooks.text.JsonFile;
import winhooks.text.Limits;

/** Reads files within limits, and tells the {@link Watch} what it saw. */
public final class Disk {
  private final Watch watch;

  public Disk(Watch watch) {
    this.watch = watch;
  }

  /** For reads that no later start needs to check. */
  public static Disk unwatched() {
    return new Disk(new Watch());
  }

  public Watch watch() {
    return watch;
  }

  /** Null when there is no such file. */
  public @Nullable JsonFile json(Path file) throws BadFile {
    byte[] bytes = read(file, Limits.JSON_BYTES);
    return bytes == null ? null : JsonFile.parse(file, bytes);
  }

  /** Null when there is no such file. */
  public byte @Nullable [] read(Path file, int limit) throws BadFile {
    try {
      BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
      watch.note(file, seen.lastModifiedTime().toMillis());
      if (!seen.isRegularFile() || seen.size() > limit) {
        throw new BadFile(
            file,
            seen.isRegularFile()
                ? "is larger than the limit of " + (limit >> 20) + " MB"
                : "is not a regular file");
      }
      try (InputStream in = Files.newInputStream(file)) {
        return in.readNBytes((int) seen.size());
      }
    } catch (IOException e) {
      if (e instanceof NoSuchFileException || !Files.isDirectory(file.resolveSibling("."))) {
        watch.note(file, Watch.ABSENT);
        return null;
      }
      watch.unsettle();
      throw new BadFile(file, "cannot be read: " + BadFile.describe(e));
    }
  }

  public boolean exists(Path file) {
    // Java cannot follow the alias of a Microsoft Store app, though it is there and runs.
    boolean exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    watch.note(file, exists ? Watch.PRESENT : Watch.ABSENT);
    return exists;
  }

  /** Watches the time of a file, or of a folder, whose time changes with its entries. */
  public boolean watchTime(Path file) {
    try {
      watch.note(file, Files.getLastModifiedTime(file).toMillis());
      return true;
    } catch (IOException e) {
      watch.note(file, Watch.ABSENT);
      return false;
    }
  }

  /** A folder's entries in order; none when it cannot be read. */
  public List<Path> list(Path folder) {
    List<Path> entries = new ArrayList<>();
    if (watchTime(folder)) {
      try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
        for (Path entry : stream) {
          entries.add(entry);
        }
      } catch (IOException | DirectoryIteratorException e) {
        return List.of();
      }
    }
    Collections.sort(entries);
    return entries;
  }

  /** Whether it is a symbolic link or a junction. */
  public static boolean isLink(Path path) {
    try {
      BasicFileAttributes seen =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return seen.isSymbolicLink() || seen.isOther();
    } catch (IOException e) {
      return false;
    }
  }

  /** Null for a link, a junction, and a file that is not there. */
  public static @Nullable BasicFileAttributes unlessLink(Path path) {
    try {
      BasicFileAttributes seen =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return seen.isSymbolicLink() || seen.isOther() ? null : seen;
    } catch (IOException e) {
      return null;
    }
  }

  /** The file that {@code path} really names, or null when that lies outside {@code root}. */
  public static @Nullable Path within(Path root, Path path) {
    Path plain = path.normalize();
    if (!plain.startsWith(root)) {
      return null;
    }
    for (Path step = plain; step != null && !step.equals(root); step = step.getParent()) {
      if (isLink(step)) {
        try {
          Path realRoot = root.toRealPath();
          Path real = step.toRealPath().resolve(step.relativize(plain));
          return real.startsWith(realRoot) ? root.resolve(realRoot.relativize(real)) : null;
        } catch (IOException e) {
          return null;
        }
      }
    }
    return plain;
  }

  /** Reads a file of ours. Null stands for no file, and one that cannot be read counts as empty. */
  public static byte @Nullable [] readOwn(Path file) {
    try {
      return unwatched().read(file, Limits.JSON_BYTES);
    } catch (BadFile e) {
      return new byte[0];
    }
  }

  /** At most {@code count} bytes from {@code offset} on; none when the file cannot be read. */
  public static byte[] part(Path file, long offset, int count) {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      return in.readNBytes(count);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** Null when there is no such file. */
  public static @Nullable BasicFileAttributes attributes(Path file) {
    try {
      return Files.readAttributes(file, BasicFileAttributes.class);
    } catch (IOException e) {
      return null;
    }
  }

  /** Everything below a folder, each folder after its entries. Links are listed, not followed. */
  public static List<Path> tree(Path folder) {
    List<Path> all = new ArrayList<>();
    for (Path entry : unwatched().list(folder)) {
      if (isRealFolder(entry)) {
        all.addAll(tree(entry));
      }
      all.add(entry);
    }
    return all;
  }

  public static boolean isRealFolder(Path path) {
    BasicFileAttributes seen = unlessLink(path);
    return seen != null && seen.isDirectory();
  }
}
