package winhooks.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Tasks;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.files.Watch;
import winhooks.patch.OutsideFolders;
import winhooks.patch.Plan;
import winhooks.patch.SessionFiles;
import winhooks.paths.Spelling;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.JsonFields;
import winhooks.text.JsonText;

/**
 * Keeps the session's files up to date, and writes the record by which the mod skips Java at a
 * quiet start.
 */
final class SessionSetup {
  private static final Duration RECORD_LASTS = Duration.ofDays(7);

  private final Profile profile;
  private final Scan scan;
  private final Report report;
  private @Nullable SessionFiles files;

  SessionSetup(Profile profile, Scan scan, Report report) {
    this.profile = profile;
    this.scan = scan;
    this.report = report;
  }

  /** Makes the mod start Java at the next start, in every project. */
  static void forget(Profile profile) {
    Scratch.delete(records(profile));
  }

  private static Path records(Profile profile) {
    return profile.state().resolve("starts");
  }

  static void remove(Profile profile) {
    Scratch.delete(SessionFiles.folder(profile));
    forget(profile);
  }

  /** Notes in the state which plugins have scripts, and writes the files. */
  void write(State state, Set<String> held) throws BadFile {
    Map<String, Boolean> scripted = state.scripted;
    scripted.keySet().removeIf(root -> !Files.isDirectory(profile.state().resolve(root)));
    for (Outcome outcome : report.outcomes()) {
      Plugin plugin = outcome.plugin();
      if (!plugin.origin().isSettings() && !held.contains(plugin.id()) && Tasks.mayExist(plugin)) {
        scripted.put(Spelling.mixed(plugin.root()), outcome.plan().inSession().keepsWindowsWays());
      } else {
        scripted.remove(Spelling.mixed(plugin.root()));
      }
    }
    if (!scan.machine.isWindows() || held.contains(Choices.SESSION)) {
      return;
    }
    SessionFiles wanted = new SessionFiles(scan.machine, profile, scan.jar, scripted);
    List<Change> all = wanted.files();
    List<Change> needed = all.stream().filter(Change::isNeeded).toList();
    if ((wanted.usesJar() && scan.jar.install() != null) || Transaction.apply(needed) != null) {
      scan.watch.unsettle();
      return;
    }
    files = wanted;
    // Every start pays for each file that is watched, so the copies of the layers are left out.
    Path folder = SessionFiles.folder(profile);
    all.stream()
        .filter(
            change ->
                folder.equals(change.file().getParent())
                    || change.file().startsWith(folder.resolve("bin")))
        .forEach(change -> scan.watch.holds(change.file(), change.after()));
    if (!needed.isEmpty()) {
      forget(profile);
    }
  }

  /**
   * Writes the record, and returns it. {@code hooks/record.js} describes its fields.
   *
   * @param registry the registry as it was before the run read it
   */
  JsonFields record(String name, String key, Object registry) {
    List<Object> watched = new ArrayList<>(List.of(registry));
    List<Watch.Fact> facts = new ArrayList<>(scan.projectWatch.facts());
    // With bash, the background handler checks all else.
    boolean hasBash = scan.machine.bash().program() != null;
    if (!hasBash) {
      facts.addAll(scan.watch.facts());
    }
    Set<Path> paths = new TreeSet<>();
    facts.stream().map(Watch::fileOf).filter(Objects::nonNull).forEach(paths::add);
    // The key stands for the settings, which Claude Code rewrites for many other reasons.
    Plugin.settings(profile, scan.host.directory())
        .forEach(scope -> paths.remove(scope.settingsFile()));
    paths.add(SessionFiles.folder(profile).resolve("redirect"));
    if (scan.host.jar() != null) {
      paths.add(scan.host.jar());
    }
    paths.forEach(path -> watched.add(stamp(path)));
    List<Path> redirects = new ArrayList<>();
    List<Object> widened = new ArrayList<>();
    for (Outcome outcome : report.outcomes()) {
      Plan.InSession part = outcome.plan().inSession();
      if (part.redirects() != null && outcome.obstacles().isEmpty()) {
        redirects.add(part.redirects());
        part.widened()
            .forEach(
                hook ->
                    widened.add(
                        new JsonFields()
                            .with("event", hook.event())
                            .with("matcher", hook.matcher())
                            .with("command", Fingerprint.forTheMod(hook.launch().command()))));
      }
    }
    boolean settled = scan.watch.isSettled() && scan.projectWatch.isSettled();
    JsonFields record =
        new JsonFields()
            .with("format", Marker.FORMAT)
            .with("key", key)
            .with("expires", settled ? System.currentTimeMillis() + RECORD_LASTS.toMillis() : 0)
            .with("bash", scan.machine.bash().foundByClaude())
            .with(
                "path",
                hasBash
                    ? null
                    : Fingerprint.forTheMod(scan.host.environment().getOrDefault("PATH", "")))
            .with("files", watched)
            .with("widened", widened)
            .with("session", files == null ? null : files.forTheMod(redirects));
    Transaction.apply(
        List.of(
            Change.writing(
                records(profile).resolve(name.replaceAll("\\W", "") + ".json"),
                JsonText.line(record))));
    return record;
  }

  /**
   * A file's path, size and time. The last two are null if it does not exist, and the size of a
   * folder is.
   */
  static JsonFields stamp(Path file) {
    BasicFileAttributes seen = Disk.attributes(file);
    return new JsonFields()
        .with("path", file)
        .with("size", seen == null || seen.isDirectory() ? null : seen.size())
        .with("time", seen == null ? null : seen.lastModifiedTime().toMillis());
  }

  /**
   * Deletes what was kept for plugins and projects that are gone. For a run that has seen every
   * plugin.
   */
  void sweep() {
    OutsideFolders.stale(scan.host, profile, report.outcomes().stream().map(Outcome::plan).toList())
        .forEach(Scratch::delete);
    for (Path record : Disk.unwatched().list(records(profile))) {
      BasicFileAttributes seen = Disk.attributes(record);
      if (seen != null
          && seen.lastModifiedTime().toInstant().plus(RECORD_LASTS).isBefore(Instant.now())) {
        Scratch.delete(record);
      }
    }
  }
}
