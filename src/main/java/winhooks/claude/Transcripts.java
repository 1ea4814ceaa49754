package winhooks.claude;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.Text;

/**
 * Reads the hook failures that Claude Code has logged. The files also hold the user's
 * conversations, so nothing but a failure's time, event, command, exit code and stderr leaves this
 * class. Their format is undocumented: a line that does not look as expected is skipped.
 */
public final class Transcripts {
  private static final Duration OLDEST = Duration.ofDays(14);
  private static final int BYTES_PER_FILE = 4 << 20;
  private static final int BYTES_IN_ALL = 32 << 20;
  private static final String FAILURE = "hook_non_blocking_error";
  private static final String CANCELLED = "hook_cancelled";

  /** One failed run of a hook. The command is as it was declared then. */
  public record Failure(
      Instant time, String event, String command, int exitCode, String stderr, boolean timedOut) {}

  private record Log(Path file, BasicFileAttributes attributes) {}

  private Transcripts() {}

  /**
   * Reads the end of each recent file, the newest file first, until the bound on bytes is reached.
   */
  public static List<Failure> failures(Profile profile) {
    Instant oldest = Instant.now().minus(OLDEST);
    List<Failure> failures = new ArrayList<>();
    int left = BYTES_IN_ALL;
    for (Log log : recentLogs(profile, oldest)) {
      int count = (int) Math.min(log.attributes.size(), Math.min(left, BYTES_PER_FILE));
      left -= count;
      byte[] tail =
          count == 0 ? new byte[0] : Disk.part(log.file, log.attributes.size() - count, count);
      for (String line : new String(tail, StandardCharsets.UTF_8).split("\n")) {
        Failure failure =
            line.contains(FAILURE) || line.contains(CANCELLED) ? parse(log.file, line) : null;
        if (failure != null && failure.time.isAfter(oldest)) {
          failures.add(failure);
        }
      }
    }
    // A resumed session copies earlier lines into its own file.
    return List.copyOf(new LinkedHashSet<>(failures));
  }

  private static List<Log> recentLogs(Profile profile, Instant oldest) {
    List<Log> logs = new ArrayList<>();
    for (Path project : Disk.unwatched().list(profile.config().resolve("projects"))) {
      for (Path file : Disk.unwatched().list(project)) {
        BasicFileAttributes seen =
            file.toString().endsWith(".jsonl") ? Disk.attributes(file) : null;
        if (seen != null
            && seen.isRegularFile()
            && seen.lastModifiedTime().toInstant().isAfter(oldest)) {
          logs.add(new Log(file, seen));
        }
      }
    }
    logs.sort(Comparator.comparing((Log log) -> log.attributes.lastModifiedTime()).reversed());
    return logs;
  }

  private static @Nullable Failure parse(Path file, String line) {
    try {
      Json root = JsonFile.parse(file, new Text(line, Encoding.UTF_8)).root();
      Json attachment = root.get("attachment");
      String command = attachment.string("command");
      // A hook is also cancelled when the user interrupts.
      boolean timedOut =
          CANCELLED.equals(attachment.string("type"))
              && attachment.get("timedOut").text().equals("true");
      if (command == null || (!timedOut && !FAILURE.equals(attachment.string("type")))) {
        return null;
      }
      return new Failure(
          Instant.parse(root.get("timestamp").text()),
          attachment.get("hookEvent").text(),
          command,
          timedOut ? 0 : Integer.parseInt(attachment.get("exitCode").text()),
          attachment.get("stderr").text(),
          timedOut);
    } catch (BadFile | DateTimeParseException | NumberFormatException e) {
      return null;
    }
  }
}
