package winhooks.patch;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One file before and after. Null stands for no file. */
public record Change(Role role, Path file, byte @Nullable [] before, byte @Nullable [] after) {
  /** A {@code FOLDER} is only ever removed, and only when it is empty. */
  public enum Role {
    GENERATED,
    EXECUTABLE,
    BACKUP,
    DECLARATION,
    FOLDER
  }

  static Change removal(Path file) {
    return new Change(Role.GENERATED, file, null, null);
  }

  /** Backups and ledgers matter only to restore. */
  public boolean isReadByHooks() {
    return role != Role.BACKUP && !file.endsWith(Ledger.FILE);
  }

  boolean isNeeded() {
    return !Arrays.equals(before, after);
  }
}
