package winhooks.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.files.Transaction;
import winhooks.session.StartRecord;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFields;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;

/**
 * What one run leaves for the next. All of it can be worked out again; {@link Choices} has what
 * cannot.
 */
public final class State {
  private static final int RUNS_KEPT = 20;

  /** Fingerprints of the problems that the user has been told of. */
  final Set<String> told = new TreeSet<>();

  /** By plugin id, how many repairs the user has yet to be told of. */
  final Map<String, Integer> untold = new TreeMap<>();

  /** Fingerprints of what the background has linted. */
  final Set<String> linted = new LinkedHashSet<>();

  /** The folders of the plugins that sessions were handed by path. */
  final Set<String> handedOver = new TreeSet<>();

  /** The ids of the layers that failed their probe. */
  final Set<String> layersLeftOut = new TreeSet<>();

  /** Stands for the versions with which the layers were last probed. */
  String probed = "";

  /** Whether the mod ran at the last start. Null before the first. */
  @Nullable Boolean mod;

  private final Profile profile;
  private final List<Run> runs = new ArrayList<>();
  private final Set<String> formerHolds = new TreeSet<>();
  private boolean lostHolds;

  /** The counts are of plugins. */
  public record Run(long epochSeconds, String trigger, int changed, int problems) {}

  private State(Profile profile) {
    this.profile = profile;
  }

  /** Reads formats 1 to 4. A damaged file counts as none. */
  static State load(Profile profile) throws BadFile {
    State state = new State(profile);
    byte[] stored = Disk.readOwn(state.file());
    Json root = Json.MISSING;
    try {
      root = stored == null ? root : JsonFile.parse(state.file(), stored).root();
    } catch (BadFile e) {
      state.lostHolds = !Files.exists(Choices.folder(profile));
    }
    if (number(root.get("format").text()) > Marker.FORMAT) {
      throw new BadFile(state.file(), "was written by a newer win-hooks; update this one");
    }
    if (number(root.get("format").text()) < 3) {
      state.formerHolds.addAll(root.get("held").texts());
    }
    state.told.addAll(root.get("told").texts());
    state.linted.addAll(root.get("linted").texts());
    state.handedOver.addAll(root.get("handedOver").texts());
    state.layersLeftOut.addAll(root.get("layersLeftOut").texts());
    state.probed = root.get("probed").text();
    state.mod = root.get("mod").isPresent() ? Boolean.valueOf(root.get("mod").text()) : null;
    root.get("untold")
        .members()
        .forEach((id, count) -> state.untold.put(id, (int) number(count.text())));
    for (Json run : root.get("runs").items()) {
      state.runs.add(
          new Run(
              number(run.get("time").text()),
              run.get("trigger").text(),
              (int) number(run.get("changed").text()),
              (int) number(run.get("problems").text())));
    }
    return state;
  }

  private Path file() {
    return profile.state().resolve("state.json");
  }

  /** 0 for any text that is no sensible count or time. */
  static long number(String text) {
    try {
      return text.isEmpty() ? 0 : Math.max(0, Math.min(Long.parseLong(text), 1L << 36));
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  /** The latest runs, the oldest first. */
  List<Run> runs() {
    return List.copyOf(runs.subList(Math.max(0, runs.size() - RUNS_KEPT), runs.size()));
  }

  Set<String> formerHolds() {
    return formerHolds;
  }

  /** Whether a file of format 1 or 2 was damaged, which may have held a restore. */
  boolean lostHolds() {
    return lostHolds;
  }

  /** A notice with these keys has reached the user. */
  void noteTold(Collection<String> keys) {
    told.addAll(keys);
    untold.keySet().removeIf(id -> told.remove(Notice.repairKey(id)));
  }

  void noteRun(String trigger, int changed, int problems) {
    runs.add(new Run(System.currentTimeMillis() / 1000, trigger, changed, problems));
  }

  /** Also stores which plugins are held. Null on success. */
  Transaction.@Nullable Failure save(Choices choices, Set<String> held, Path java) {
    List<Object> log = new ArrayList<>();
    for (Run run : runs()) {
      log.add(
          new JsonFields()
              .with("time", run.epochSeconds)
              .with("trigger", run.trigger)
              .with("changed", run.changed)
              .with("problems", run.problems));
    }
    // The mod starts the Java that ran last.
    Object root =
        new JsonFields()
            .with("format", Marker.FORMAT)
            .with("java", java)
            .with("mod", mod)
            .with("told", told)
            .with("untold", untold)
            .with("linted", linted.stream().skip(Math.max(0, linted.size() - RUNS_KEPT)).toList())
            .with("handedOver", handedOver)
            .with("layersLeftOut", layersLeftOut)
            .with("probed", probed)
            .with("runs", log);
    List<Change> changes = new ArrayList<>(choices.holding(held));
    changes.removeIf(change -> change.after() != null && Files.exists(change.file()));
    changes.add(Change.writing(file(), JsonText.pretty(root)));
    return Transaction.apply(changes);
  }

  /** Once the layers that are left out change, the next start has to write every world anew. */
  void noteProbes(String versions, Set<String> failed) {
    if (!layersLeftOut.equals(failed)) {
      StartRecord.forget(profile);
    }
    probed = versions;
    layersLeftOut.clear();
    layersLeftOut.addAll(failed);
  }
}
