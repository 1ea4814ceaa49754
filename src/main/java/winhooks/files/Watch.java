package winhooks.files;

import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a run saw. While all of it still holds, another run would come to the same result,
 * so a start can skip Java.
 */
public final class Watch {
  private static final int LARGEST_SCRIPT_COMPARED = 32 << 10;
  private static final int LARGEST_JSON_COMPARED = 1 << 20;

  private final Map<String, Fact> facts = new LinkedHashMap<>();
  private boolean settled = true;

  /** Something that bash can check again with builtins. */
  public sealed interface Fact {}

  /** The file holds these bytes. Without {@code whole}, it only starts with them. */
  public record Content(Path file, byte[] bytes, boolean whole) implements Fact {}

  public record Modified(Path file, FileTime time) implements Fact {}

  public record Exists(Path file, boolean exists) implements Fact {}

  public record ReadOnly(Path file) implements Fact {}

  public record Before(long epochSeconds) implements Fact {}

  /** The name leads to this file on the PATH, or with null to none. */
  public record OnPath(String name, @Nullable Path file) implements Fact {}

  /** Notes a file's content. Null stands for no file. */
  public void holds(Path file, byte @Nullable [] bytes) {
    boolean readable = bytes != null && !hasNul(bytes);
    note(
        file,
        bytes != null && readable
            ? new Content(file, bytes, true)
            : new Exists(file, bytes != null));
  }

  /** Narrows the watch on a file that was just read to the part that matters. */
  public void startsWith(Path file, byte[] bytes) {
    if (bytes.length > 0 && !hasNul(bytes)) {
      note(file, new Content(file, bytes, false));
    }
  }

  public void readOnly(Path file) {
    facts.put("mode " + file, new ReadOnly(file));
  }

  public void onPath(String name, @Nullable Path file) {
    facts.put("PATH " + name, new OnPath(name, file));
  }

  public void expireIn(Duration time) {
    facts.put("time", new Before(System.currentTimeMillis() / 1000 + time.toSeconds()));
  }

  /** Makes the next start run again, because something failed that may work then. */
  public void unsettle() {
    settled = false;
  }

  public boolean isSettled() {
    return settled;
  }

  public List<Fact> facts() {
    return List.copyOf(facts.values());
  }

  void note(Path file, Fact fact) {
    // Asking whether a file exists must not weaken what is known of its content.
    if (fact instanceof Exists exists
        && exists.exists()
        && facts.get(file.toString()) instanceof Content) {
      return;
    }
    facts.put(file.toString(), fact);
  }

  /** Text is compared byte for byte, because an edit can keep the time. Bash cannot read NUL. */
  void read(Path file, byte[] bytes, FileTime time) {
    int largest =
        file.toString().endsWith(".json") ? LARGEST_JSON_COMPARED : LARGEST_SCRIPT_COMPARED;
    note(
        file,
        bytes.length > largest || hasNul(bytes)
            ? new Modified(file, time)
            : new Content(file, bytes, true));
  }

  private static boolean hasNul(byte[] bytes) {
    for (byte b : bytes) {
      if (b == 0) {
        return true;
      }
    }
    return false;
  }
}
