package winhooks.patch;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Watch;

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

  /** Tells the next start what this file holds, once the change is made or if it is not. */
  public void watch(Watch watch, boolean made) {
    byte[] content = made ? after : before;
    boolean ours = role != Role.DECLARATION && Arrays.equals(content, after);
    if (role == Role.BACKUP || role == Role.EXECUTABLE) {
      watch.forget(file);
      if (ours && content != null) {
        watch.expect(file, role == Role.BACKUP ? null : content);
      }
    } else if (!file.endsWith(Ledger.FILE)) {
      watch.written(file, content, ours);
    }
  }

  boolean isNeeded() {
    return !Arrays.equals(before, after);
  }
}
