package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;

/** What one run leaves for the next: held plugins, what the user was told, and a short log. */
public final class State {
  private static final int RUNS_KEPT = 20;

  private final Path file;
  private final Set<String> held = new TreeSet<>();
  private final Set<String> told = new TreeSet<>();
  private final List<Run> runs = new ArrayList<>();

  /** The counts are of plugins. */
  public record Run(long epochSeconds, String trigger, int changed, int problems) {}

  private State(Path file) {
    this.file = file;
  }

  /** A damaged file counts as none: all of it but the holds can be worked out again. */
  public static State load(Profile profile) throws BadFile {
    State state = new State(profile.state().resolve("state.json"));
    Json root = Json.MISSING;
    byte[] stored = PatchFolder.read(state.file);
    try {
      root = stored == null ? root : JsonFile.parse(state.file, stored).root();
    } catch (BadFile e) {
      return state;
    }
    if (number(root.get("format")) > Marker.FORMAT) {
      throw new BadFile(state.file, "was written by a newer win-hooks; update this one");
    }
    for (Json item : root.get("held").items()) {
      state.held.add(item.text());
    }
    for (Json item : root.get("told").items()) {
      state.told.add(item.text());
    }
    for (Json run : root.get("runs").items()) {
      state.runs.add(
          new Run(
              number(run.get("time")),
              run.get("trigger").text(),
              (int) number(run.get("changed")),
              (int) number(run.get("problems"))));
    }
    return state;
  }

  private static long number(Json value) {
    return parse(value.text());
  }

  private static long parse(String text) {
    try {
      return text.isEmpty() ? 0 : Math.max(0, Math.min(Long.parseLong(text), 1L << 36));
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  /** The ids of the plugins that automatic runs leave alone. */
  public Set<String> held() {
    return held;
  }

  /** Fingerprints of the problems that a start has already announced. */
  public Set<String> told() {
    return told;
  }

  /** The oldest first. */
  public List<Run> runs() {
    return runs;
  }

  /** When a start last found nothing changed, in seconds since 1970, or 0. */
  public long lastQuietStart() {
    byte[] bytes = PatchFolder.read(file.resolveSibling("last-check"));
    return bytes == null ? 0 : parse(new String(bytes, StandardCharsets.UTF_8).strip());
  }

  public void log(String trigger, int changed, int problems) {
    runs.add(new Run(System.currentTimeMillis() / 1000, trigger, changed, problems));
    runs.subList(0, Math.max(0, runs.size() - RUNS_KEPT)).clear();
  }

  /** Null on success. */
  public Transaction.@Nullable Failure save() {
    List<Object> log = new ArrayList<>();
    for (Run run : runs) {
      log.add(
          JsonText.object(
              "time",
              run.epochSeconds,
              "trigger",
              run.trigger,
              "changed",
              run.changed,
              "problems",
              run.problems));
    }
    String text =
        JsonText.pretty(
            JsonText.object("format", Marker.FORMAT, "held", held, "told", told, "runs", log));
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return Transaction.apply(List.of(new Change(Change.Role.GENERATED, file, null, bytes)));
  }
}
