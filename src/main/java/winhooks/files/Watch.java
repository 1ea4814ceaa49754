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

  private static final int LARGEST_COMPARED = 1 << 20;

  private final Map<String, Fact> facts = new LinkedHashMap<>();
  private boolean settled = true;

  /** Something that bash can check again. */
  public sealed interface Fact {}

  /** The file holds these bytes. Only their checksum is ever stored, since they may be secret. */
  public record Content(Path file, byte[] bytes) implements Fact {}

  public record Modified(Path file, FileTime time) implements Fact {}

  public record Exists(Path file, boolean exists) implements Fact {}

  public record ReadOnly(Path file) implements Fact {}

  public record Before(long epochSeconds) implements Fact {}

  /** The name leads to this file on the PATH, or with null to none. */
  public record OnPath(String name, @Nullable Path file) implements Fact {}

  /** Notes a file's content. Null stands for no file. */
  public void holds(Path file, byte @Nullable [] bytes) {
    note(file, bytes == null ? new Exists(file, false) : new Content(file, bytes));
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

  /** Files are compared by checksum, because an edit can keep the time. */
  void read(Path file, byte[] bytes, FileTime time) {
    note(
        file,
        bytes.length > LARGEST_COMPARED ? new Modified(file, time) : new Content(file, bytes));
  }

  /** The file that a fact is about, or null. */
  public static @Nullable Path fileOf(Fact fact) {
    if (fact instanceof Content content) {
      return content.file;
    }
    if (fact instanceof Modified modified) {
      return modified.file;
    }
    return fact instanceof Exists exists ? exists.file : null;
  }
}
