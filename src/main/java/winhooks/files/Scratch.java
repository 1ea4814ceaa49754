package winhooks.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import winhooks.paths.Spelling;

/**
 * Writes files that can be made again at any time: copies, time stamps and temporary folders.
 * Everything else goes through a {@link Transaction}.
 */
public final class Scratch {
  private Scratch() {}

  public static Path temporaryFolder(String prefix) throws IOException {
    return Files.createTempDirectory(prefix).toRealPath();
  }

  /**
   * Writes an empty file with a given modification time, which bash can compare another file's
   * with.
   */
  public static void writeStamp(Path file, FileTime time) throws IOException {
    Files.createDirectories(file.resolveSibling(".").normalize());
    Files.setLastModifiedTime(Files.write(file, new byte[0]), time);
  }

  /** Copies a file or folder with its times. The copy gets its name only once it is whole. */
  public static void copy(Path source, Path target) throws IOException {
    Path draft = Marker.temporary(target);
    delete(draft);
    Files.createDirectories(target.resolveSibling(".").normalize());
    copyTree(source, draft);
    rename(draft, target);
  }

  private static void copyTree(Path source, Path target) throws IOException {
    Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
    if (Files.isDirectory(source)) {
      for (Path entry : Disk.unwatched().list(source)) {
        copyTree(entry, target.resolve(String.valueOf(entry.getFileName())));
      }
    }
    Files.setLastModifiedTime(target, Files.getLastModifiedTime(source));
  }

  public static void rename(Path source, Path target) throws IOException {
    delete(target);
    Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes a file or a whole folder, as far as no running program holds it. */
  public static void delete(Path path) {
    if (Disk.isRealFolder(path)) {
      for (Path entry : Disk.tree(path)) {
        deleteOne(entry);
      }
    }
    deleteOne(path);
  }

  private static void deleteOne(Path file) {
    try {
      // Java makes its class archives read-only, and Windows deletes no such file.
      if (file.toString().contains(".jsa") && Spelling.isWindows(file.getFileSystem())) {
        Files.setAttribute(file, "dos:readonly", false);
      }
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // It is gone already, or in use. A later run tries again.
    }
  }

  /** Adds a line to a log. A kill leaves at most that line cut off. */
  public static synchronized void append(Path file, String line) throws IOException {
    Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
