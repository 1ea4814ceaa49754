package winhooks.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;

/**
 * What one run leaves for the next.
 *
 * @param held the ids of the plugins that automatic runs leave alone
 * @param told fingerprints of the problems that the user has been told of
 * @param untold by plugin id, how many repairs the user has yet to be told of
 * @param installs fingerprints of the registry's entries that have been looked at
 * @param runs the latest runs, the oldest first
 */
public record State(
    Set<String> held,
    Set<String> told,
    Map<String, Integer> untold,
    Set<String> installs,
    List<Run> runs) {
  private static final int RUNS_KEPT = 20;

  /** The counts are of plugins. */
  public record Run(long epochSeconds, String trigger, int changed, int problems) {}

  public State {
    held = Collections.unmodifiableSet(new TreeSet<>(held));
    told = Collections.unmodifiableSet(new TreeSet<>(told));
    untold = Collections.unmodifiableMap(new TreeMap<>(untold));
    installs = Collections.unmodifiableSet(new TreeSet<>(installs));
    runs = List.copyOf(runs.subList(Math.max(0, runs.size() - RUNS_KEPT), runs.size()));
  }

  /**
   * Reads formats 1 to 3. A damaged file counts as none: all but the holds can be worked out
   * again.
   */
  static State load(Profile profile) throws BadFile {
    byte[] stored = Disk.readOwn(file(profile));
    Json root;
    try {
      root = stored == null ? Json.MISSING : JsonFile.parse(file(profile), stored).root();
    } catch (BadFile e) {
      root = Json.MISSING;
    }
    if (number(root.get("format").text()) > Marker.FORMAT) {
      throw new BadFile(file(profile), "was written by a newer win-hooks; update this one");
    }
    Map<String, Integer> untold = new HashMap<>();
    for (Map.Entry<String, Json> entry : root.get("untold").members().entrySet()) {
      untold.put(entry.getKey(), (int) number(entry.getValue().text()));
    }
    List<Run> runs = new ArrayList<>();
    for (Json run : root.get("runs").items()) {
      runs.add(
          new Run(
              number(run.get("time").text()),
              run.get("trigger").text(),
              (int) number(run.get("changed").text()),
              (int) number(run.get("problems").text())));
    }
    return new State(
        new HashSet<>(root.get("held").texts()),
        new HashSet<>(root.get("told").texts()),
        untold,
        new HashSet<>(root.get("installs").texts()),
        runs);
  }

  private static Path file(Profile profile) {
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

  State withHeld(Set<String> ids) {
    return new State(ids, told, untold, installs, runs);
  }

  State withNews(Set<String> nowTold, Map<String, Integer> nowUntold) {
    return new State(held, nowTold, nowUntold, installs, runs);
  }

  State withInstalls(Set<String> fingerprints) {
    return new State(held, told, untold, fingerprints, runs);
  }

  /** After a notice with these keys has reached the user. */
  State afterTelling(Collection<String> keys) {
    Set<String> nowTold = new HashSet<>(told);
    Map<String, Integer> nowUntold = new HashMap<>(untold);
    nowTold.addAll(keys);
    for (String id : untold.keySet()) {
      if (nowTold.remove(Notice.repairKey(id))) {
        nowUntold.remove(id);
      }
    }
    return withNews(nowTold, nowUntold);
  }

  State withRun(String trigger, int changed, int problems) {
    List<Run> all = new ArrayList<>(runs);
    all.add(new Run(System.currentTimeMillis() / 1000, trigger, changed, problems));
    return new State(held, told, untold, installs, all);
  }

  /** Null on success. */
  Transaction.@Nullable Failure save(Profile profile) {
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
    Object root =
        JsonText.object(
            "format",
            Marker.FORMAT,
            "held",
            held,
            "told",
            told,
            "untold",
            untold,
            "installs",
            installs,
            "runs",
            log);
    return Transaction.apply(List.of(Change.writing(file(profile), JsonText.pretty(root))));
  }
}
