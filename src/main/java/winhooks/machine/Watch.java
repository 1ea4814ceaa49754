package winhooks.machine;

import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a run saw. While all of it still holds, another run would come to the same result. */
public final class Watch {
  /** Scripts are watched only while there is room, because every check delays every start. */
  private static final int ROOM = 160;

  private static final int LARGEST_COMPARED = 16 << 10;

  private final Map<String, Fact> facts = new LinkedHashMap<>();
  private final Map<String, Fact> optional = new LinkedHashMap<>();
  private boolean settled = true;

  /** Something that bash can check again with builtins. */
  public sealed interface Fact {}

  /** A generated file can be read whole; someone else's may have grown to any size. */
  public record Content(Path file, byte[] bytes, boolean generated) implements Fact {}

  public record Modified(Path file, FileTime time) implements Fact {}

  public record Exists(Path file, boolean exists) implements Fact {}

  public record ReadOnly(Path file) implements Fact {}

  /** With {@code exact}, it matters which file the name leads to. */
  public record OnPath(String name, @Nullable Path file, boolean exact) implements Fact {}

  private void add(Path file, Fact fact) {
    facts.put(file.toString(), fact);
  }

  public void written(Path file, byte @Nullable [] bytes, boolean generated) {
    if (bytes == null) {
      add(file, new Exists(file, false));
    } else {
      add(file, new Content(file, bytes, generated));
    }
  }

  public void readOnly(Path file) {
    facts.put("mode " + file, new ReadOnly(file));
  }

  void read(Path file, Fact fact, boolean required) {
    if (required) {
      add(file, fact);
    } else if (optional.size() < ROOM) {
      optional.put(file.toString(), fact);
    }
  }

  /** Small text is compared byte for byte, so that no trick of timestamps hides a change. */
  static Fact of(Path file, byte[] bytes, FileTime time) {
    boolean comparable = bytes.length <= LARGEST_COMPARED;
    for (int i = 0; comparable && i < bytes.length; i++) {
      comparable = bytes[i] != 0;
    }
    return comparable ? new Content(file, bytes, false) : new Modified(file, time);
  }

  void onPath(OnPath fact) {
    if (fact.exact || !facts.containsKey("PATH " + fact.name)) {
      facts.put("PATH " + fact.name, fact);
    }
  }

  /** Something failed that may work the next time. */
  public void unsettle() {
    settled = false;
  }

  public boolean isSettled() {
    return settled;
  }

  public List<Fact> facts() {
    List<Fact> all = new ArrayList<>(facts.values());
    for (Map.Entry<String, Fact> entry : optional.entrySet()) {
      if (all.size() < ROOM && !facts.containsKey(entry.getKey())) {
        all.add(entry.getValue());
      }
    }
    return all;
  }
}
