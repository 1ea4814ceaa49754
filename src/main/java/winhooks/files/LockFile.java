package winhooks.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Semaphore;
import winhooks.text.BadFile;

/** Lets one run at a time write. The system frees the lock when its holder dies. */
public final class LockFile implements AutoCloseable {
  private static final int WAIT_SECONDS = 90;

  /** A file lock belongs to the process, so threads need one of their own. */
  private static final Semaphore IN_PROCESS = new Semaphore(1);

  private final FileChannel channel;

  private LockFile(FileChannel channel) {
    this.channel = channel;
  }

  public static LockFile take(Path folder) throws BadFile {
    Path file = folder.resolve("lock");
    boolean taken = false;
    IN_PROCESS.acquireUninterruptibly();
    try {
      Files.createDirectories(folder);
      LockFile lock = new LockFile(open(file));
      taken = true;
      return lock;
    } catch (IOException e) {
      throw new BadFile(file, "cannot be locked: " + BadFile.describe(e));
    } finally {
      if (!taken) {
        IN_PROCESS.release();
      }
    }
  }

  private static FileChannel open(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      for (int waited = 0; channel.tryLock() == null; waited += 50) {
        if (waited > WAIT_SECONDS * 1000) {
          throw new IOException("another run has held it for " + WAIT_SECONDS + " seconds");
        }
        Transaction.pause(50);
      }
      return channel;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // The lock ends with the process.
    } finally {
      IN_PROCESS.release();
    }
  }
}
