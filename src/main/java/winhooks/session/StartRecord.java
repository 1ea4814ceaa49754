package winhooks.session;

import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.files.Watch;
import winhooks.paths.Spelling;

/**
 * What the last run saw in one project. While it holds, a start runs no Java. The mod and {@code
 * hooks/session-start} compare the same file:
 *
 * <ol>
 *   <li>the launcher's key, which stands for its environment
 *   <li>the start's reply to Claude Code
 *   <li>JSON for the mod
 *   <li>a line {@code KIND TIME PATH} for each file, with the times of {@link Watch}
 *   <li>{@code until SECONDS}
 *   <li>the lines of installed plugins' files. Only the mod compares these: bash needs too long for
 *       each, and an update changes the registry anyway
 * </ol>
 */
public final class StartRecord {
  private static final Duration KEPT = Duration.ofDays(7);

  private StartRecord() {}

  private static Path folder(Profile profile) {
    return profile.state().resolve("starts");
  }

  /** Makes the next start run Java, in every project. */
  public static void forget(Profile profile) {
    Scratch.delete(folder(profile));
  }

  /** When a start last found nothing changed, or null. */
  public static @Nullable Instant lastQuietStart(Profile profile) {
    BasicFileAttributes seen = Disk.attributes(folder(profile).resolve("last-quiet-start"));
    return seen == null ? null : seen.lastModifiedTime().toInstant();
  }

  /**
   * Stores one project's record.
   *
   * @param head the first three lines
   * @param settings the files whose content the mod has in its key. Claude Code rewrites them for
   *     many other reasons
   */
  public static void write(
      Profile profile, String name, List<String> head, Watch watch, List<Path> settings) {
    StringBuilder text = new StringBuilder();
    head.forEach(line -> text.append(line.strip()).append('\n'));
    StringBuilder installed = new StringBuilder();
    boolean settled = true;
    for (Map.Entry<Path, Long> file : watch.times().entrySet()) {
      (isInstalled(profile, file.getKey()) ? installed : text)
          .append(settings.contains(file.getKey()) ? "settings " : "file ")
          .append(file.getValue())
          .append(' ')
          .append(Spelling.mixed(file.getKey()))
          .append('\n');
      // Bash can only tell whether a file is newer than the record, which would hide a change
      // during this run.
      BasicFileAttributes now =
          file.getValue() > Watch.PRESENT && file.getKey().startsWith(profile.config())
              ? Disk.attributes(file.getKey())
              : null;
      settled &= now == null || now.lastModifiedTime().toMillis() == file.getValue();
    }
    text.append("until ")
        .append(settled ? Instant.now().plus(watch.lasts()).getEpochSecond() : 0)
        .append('\n')
        .append(installed);
    Transaction.apply(
        List.of(
            Change.writing(
                folder(profile).resolve(name.replaceAll("[^\\w-]", "")), text.toString())));
  }

  /**
   * Deletes the records that have run out, and what formats 1 to 3 kept for a quiet start. Formats
   * 1 and 2 had the text of settings in that.
   */
  public static void sweep(Profile profile) {
    for (String name :
        List.of(
            "unchanged.sh",
            "unchanged.sh" + Marker.TEMPORARY,
            "watch",
            "disagreed",
            "last-check",
            "start",
            "registry",
            "projects")) {
      Scratch.delete(profile.state().resolve(name));
    }
    for (Path record : Disk.unwatched().list(folder(profile))) {
      BasicFileAttributes seen = Disk.attributes(record);
      if (seen != null && seen.lastModifiedTime().toInstant().plus(KEPT).isBefore(Instant.now())) {
        Scratch.delete(record);
      }
    }
  }

  /** Our own jar does not count, since an update of win-hooks may be made in place. */
  private static boolean isInstalled(Profile profile, Path file) {
    return (file.startsWith(profile.plugins().resolve("cache"))
            || file.startsWith(profile.state().resolve("plugins")))
        && !file.endsWith("win-hooks.jar");
  }
}
