package winhooks.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One file before and after. Null stands for no file.
 *
 * @param source the file whose text it holds. It is written no more readable than that one
 */
public record Change(
    Role role,
    Path file,
    byte @Nullable [] before,
    byte @Nullable [] after,
    @Nullable Path source) {
  /**
   * {@code STATE} must never be seen half written. A {@code FOLDER} is only ever removed, and only
   * when it is empty.
   */
  public enum Role {
    GENERATED,
    EXECUTABLE,
    STATE,
    BACKUP,
    DECLARATION,
    FOLDER
  }

  public Change(Role role, Path file, byte @Nullable [] before, byte @Nullable [] after) {
    this(role, file, before, after, role == Role.DECLARATION ? file : null);
  }

  public Change quoting(Path original) {
    return new Change(role, file, before, after, original);
  }

  public static Change removal(Path file) {
    return new Change(Role.GENERATED, file, null, null);
  }

  public static Change removalIfEmpty(Path folder) {
    return new Change(Role.FOLDER, folder, null, null);
  }

  /** Writes one of our own files, whatever it holds now. */
  public static Change writing(Path file, String text) {
    return new Change(Role.STATE, file, null, text.getBytes(StandardCharsets.UTF_8));
  }

  public boolean isNeeded() {
    return !Arrays.equals(before, after);
  }
}
