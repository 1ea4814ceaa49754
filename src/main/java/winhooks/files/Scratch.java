package winhooks.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import winhooks.paths.Spelling;

/**
 * Writes files that can be made again at any time: copies, time stamps and temporary folders.
 * Everything else goes through a {@link Transaction}.
 */
public final class Scratch {
  /** The file that marks the copy of a folder as whole. */
  public static final String COMPLETE = "win-hooks-complete";

  private Scratch() {}

  /**
   * A new folder that only the user can enter. Files.createTempDirectory would start SecureRandom,
   * which asks every network adapter, and fails where there is none.
   */
  public static Path temporaryFolder(String prefix) throws IOException {
    Path folder =
        Path.of(
            System.getProperty("java.io.tmpdir"),
            prefix + "-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    return (Spelling.isWindows(folder.getFileSystem())
            ? Files.createDirectory(folder)
            : Files.createDirectory(
                folder,
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))))
        .toRealPath();
  }

  /**
   * Copies a file or folder with its times. A file gets its name only once it is whole. A virus
   * scanner may keep a folder from being renamed, so that is marked as complete instead.
   */
  public static void copy(Path source, Path target) throws IOException {
    boolean isFolder = Files.isDirectory(source);
    Path draft = isFolder ? target : Marker.temporary(target);
    delete(draft);
    Files.createDirectories(target.resolveSibling(".").normalize());
    copyTree(source, draft);
    if (isFolder) {
      Files.write(target.resolve(COMPLETE), new byte[0]);
    } else {
      rename(draft, target);
    }
  }

  private static void copyTree(Path source, Path target) throws IOException {
    if (!Files.isDirectory(target)) {
      Files.copy(
          source, target, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
    }
    if (Files.isDirectory(source)) {
      for (Path entry : Disk.unwatched().list(source)) {
        copyTree(entry, target.resolve(String.valueOf(entry.getFileName())));
      }
    }
    Files.setLastModifiedTime(target, Files.getLastModifiedTime(source));
  }

  public static void rename(Path source, Path target) throws IOException {
    delete(target);
    for (int attempt = 1; ; attempt++) {
      try {
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (FileSystemException e) {
        if (attempt == Transaction.ATTEMPTS || e instanceof NoSuchFileException) {
          throw e;
        }
        Transaction.pause(10L << attempt);
      }
    }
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
      if (file.toString().contains(".jsa")) {
        makeWritable(file);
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

  /** Java makes its class archives read-only, and Windows deletes no such file. */
  public static void makeWritable(Path file) throws IOException {
    if (Spelling.isWindows(file.getFileSystem())) {
      Files.setAttribute(file, "dos:readonly", false);
    }
  }
}
