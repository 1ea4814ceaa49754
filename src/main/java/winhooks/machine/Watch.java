package winhooks.machine;

import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a run saw. While all of it still holds, another run would come to the same result. */
public final class Watch {
  /** Every check delays every start. Past this many, scripts, stand-ins and skills take turns. */
  private static final int ROOM = 160;

  private static final int TURN = 8;
  private static final int MOST_OPTIONAL = 800;
  private static final int LARGEST_COMPARED = 32 << 10;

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

  public record Before(long epochSeconds) implements Fact {}

  /** With {@code exact}, it matters which file the name leads to. */
  public record OnPath(String name, @Nullable Path file, boolean exact) implements Fact {}

  public void written(Path file, byte @Nullable [] bytes, boolean generated) {
    read(file, bytes == null ? new Exists(file, false) : new Content(file, bytes, generated), true);
  }

  /** For a file of ours that may take its turn in a large profile. Null content is not compared. */
  public void expect(Path file, byte @Nullable [] content) {
    read(file, content == null ? new Exists(file, true) : new Content(file, content, true), false);
  }

  public void forget(Path file) {
    optional.remove(file.toString());
  }

  public void readOnly(Path file) {
    facts.put("mode " + file, new ReadOnly(file));
  }

  void read(Path file, Fact fact, boolean required) {
    if (required) {
      facts.put(file.toString(), fact);
    } else if (optional.size() < MOST_OPTIONAL) {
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

  void expireIn(Duration time) {
    facts.put("time", new Before(System.currentTimeMillis() / 1000 + time.toSeconds()));
  }

  /** Something failed that may work the next time. */
  public void unsettle() {
    settled = false;
  }

  public boolean isSettled() {
    return settled;
  }

  /** The facts for every start, then those for each turn. Scripts come before skills. */
  public List<List<Fact>> turns() {
    List<Fact> all = new ArrayList<>(facts.values());
    List<Fact> skills = new ArrayList<>();
    for (Map.Entry<String, Fact> entry : optional.entrySet()) {
      if (!facts.containsKey(entry.getKey())) {
        boolean skill = entry.getKey().endsWith("SKILL.md") || entry.getKey().endsWith("skills");
        (skill ? skills : all).add(entry.getValue());
      }
    }
    all.addAll(skills);
    int always = Math.min(all.size(), Math.max(ROOM, facts.size()));
    List<List<Fact>> turns = new ArrayList<>(List.of(all.subList(0, always)));
    for (int from = always; from < all.size(); from += TURN) {
      turns.add(all.subList(from, Math.min(all.size(), from + TURN)));
    }
    return turns;
  }
}
