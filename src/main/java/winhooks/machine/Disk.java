package winhooks.machine;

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
  private final boolean required;

  public Disk(Watch watch) {
    this(watch, true);
  }

  private Disk(Watch watch, boolean required) {
    this.watch = watch;
    this.required = required;
  }

  /** For reads that no later start needs to check. */
  public static Disk unwatched() {
    return new Disk(new Watch(), false);
  }

  /** The same disk, for files that are watched only while there is room. */
  public Disk loosely() {
    return new Disk(watch, false);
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
      if (!seen.isRegularFile() || seen.size() > limit) {
        watch.read(file, new Watch.Modified(file, seen.lastModifiedTime()), required);
        throw new BadFile(
            file,
            seen.isRegularFile()
                ? "is larger than the limit of " + (limit >> 20) + " MB"
                : "is not a regular file");
      }
      try (InputStream in = Files.newInputStream(file)) {
        byte[] bytes = in.readNBytes(limit);
        watch.read(file, Watch.of(file, bytes, seen.lastModifiedTime()), required);
        return bytes;
      }
    } catch (IOException e) {
      if (e instanceof NoSuchFileException || !Files.isDirectory(file.resolveSibling("."))) {
        watch.read(file, new Watch.Exists(file, false), required);
        return null;
      }
      watch.unsettle();
      throw new BadFile(file, "cannot be read: " + BadFile.describe(e));
    }
  }

  public boolean exists(Path file) {
    boolean exists = Files.exists(file);
    watch.read(file, new Watch.Exists(file, exists), required);
    return exists;
  }

  /** Watches the time of a file, or of a folder, whose time changes with its entries. */
  public boolean watchTime(Path file) {
    try {
      watch.read(file, new Watch.Modified(file, Files.getLastModifiedTime(file)), required);
      return true;
    } catch (IOException e) {
      watch.read(file, new Watch.Exists(file, false), required);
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
}
