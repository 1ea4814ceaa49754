package winhooks.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.text.BadFile;

/**
 * Carries out changes in their order. New content is written beside its place first and then
 * renamed, so a kill leaves every file that is in use whole, and a failure leaves everything as it
 * was.
 */
public final class Transaction {
  static final int ATTEMPTS = 6;

  private final List<Path> madeFolders = new ArrayList<>();
  private final Set<Path> knownFolders = new HashSet<>();
  private final List<Path> staged = new ArrayList<>();

  private final List<Change> done = new ArrayList<>();
  private @Nullable Path current;

  /** A write that did not succeed. With {@code readOnly}, trying again is no use. */
  public record Failure(Path file, String cause, boolean readOnly) {}

  private Transaction() {}

  /** Null on success. */
  public static @Nullable Failure apply(List<Change> changes) {
    for (Change change : changes) {
      if (change.role() == Change.Role.DECLARATION && Access.isReadOnly(change.file())) {
        return new Failure(change.file(), "it is read-only", true);
      }
    }
    Transaction transaction = new Transaction();
    try {
      transaction.run(changes);
      return null;
    } catch (IOException e) {
      Path file = transaction.current == null ? changes.get(0).file() : transaction.current;
      transaction.rollBack();
      return new Failure(file, BadFile.describe(e), false);
    }
  }

  private void run(List<Change> changes) throws IOException {
    for (Change change : changes) {
      current = change.file();
      makeFolder(change.after() == null ? null : change.file().getParent());
      if (!isInNewFolder(change)) {
        stage(change, change.after());
      }
    }
    for (Change change : changes) {
      current = change.file();
      if (change.role() == Change.Role.DECLARATION
          && !Arrays.equals(Files.readAllBytes(change.file()), change.before())) {
        throw new IOException("another program changed it meanwhile");
      }
      byte[] content = change.after();
      if (content != null && isInNewFolder(change)) {
        done.add(change);
        write(change, change.file(), content);
      } else {
        commit(change, content);
        done.add(change);
      }
    }
  }

  /** Nothing points into a folder that is only now being made, so its files need no renaming. */
  private boolean isInNewFolder(Change change) {
    boolean generated =
        change.role() == Change.Role.GENERATED || change.role() == Change.Role.EXECUTABLE;
    return generated && change.before() == null && madeFolders.contains(change.file().getParent());
  }

  private void stage(Change change, byte @Nullable [] content) throws IOException {
    if (content == null) {
      return;
    }
    makeFolder(change.file().getParent());
    Path temporary = Marker.temporary(change.file());
    staged.add(temporary);
    write(change, temporary, content);
  }

  private static void write(Change change, Path file, byte[] content) throws IOException {
    try (FileChannel out = create(file)) {
      Access.limit(change, file);
      ByteBuffer buffer = ByteBuffer.wrap(content);
      while (buffer.hasRemaining()) {
        out.write(buffer);
      }
      // Only these must survive a power cut. All other files can be generated again.
      if (change.role() == Change.Role.DECLARATION || change.role() == Change.Role.BACKUP) {
        out.force(false);
      }
    }
  }

  /** Never opens what is there already, which could be a link. */
  private static FileChannel create(Path file) throws IOException {
    try {
      return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (FileAlreadyExistsException e) {
      Files.delete(file);
      return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }
  }

  private void makeFolder(@Nullable Path folder) throws IOException {
    if (folder != null
        && knownFolders.add(folder)
        && (madeFolders.contains(folder.getParent()) || !Files.isDirectory(folder))) {
      makeFolder(folder.getParent());
      try {
        Files.createDirectory(folder);
        madeFolders.add(folder);
      } catch (FileAlreadyExistsException e) {
        // Another transaction may have made it just now.
        if (!Files.isDirectory(folder)) {
          throw e;
        }
      }
    }
  }

  /** Tries several times, because virus scanners and indexers hold a new file open for a moment. */
  private static void commit(Change change, byte @Nullable [] content) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        if (content == null) {
          Files.deleteIfExists(change.file());
        } else {
          Files.move(
              Marker.temporary(change.file()),
              change.file(),
              StandardCopyOption.ATOMIC_MOVE,
              StandardCopyOption.REPLACE_EXISTING);
        }
        return;
      } catch (DirectoryNotEmptyException e) {
        if (change.role() == Change.Role.FOLDER) {
          return;
        }
        throw new IOException("a folder is in its place", e);
      } catch (FileSystemException e) {
        if (attempt == ATTEMPTS || e instanceof NoSuchFileException) {
          throw e;
        }
        pause(10L << attempt);
      }
    }
  }

  static void pause(long milliseconds) throws IOException {
    try {
      Thread.sleep(milliseconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("it was interrupted", e);
    }
  }

  /**
   * Undoes the changes, the last first. If a step fails, the hooks still work as they then stand.
   */
  private void rollBack() {

    discardStaged();
    try {
      for (int i = done.size() - 1; i >= 0; i--) {
        Change change = done.get(i);
        knownFolders.clear();
        knownFolders.addAll(madeFolders);
        stage(change, change.before());
        commit(change, change.before());
      }

      for (int i = madeFolders.size() - 1; i >= 0; i--) {
        commit(Change.removalIfEmpty(madeFolders.get(i)), null);
      }
    } catch (IOException e) {
      discardStaged();
    }
  }

  private void discardStaged() {
    for (Path file : staged) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        // The next run or restore takes it away.
      }
    }
  }
}
