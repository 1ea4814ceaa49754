package winhooks.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.files.Watch;
import winhooks.paths.Spelling;
import winhooks.shell.syntax.Quoting;
import winhooks.text.Fingerprint;
import winhooks.text.Resource;

/**
 * Writes the script with which the background handler learns, without Java, that nothing has
 * changed. Each line of it checks one fact, and adds the fact's fingerprint to {@code
 * win_hooks_differs} if it fails.
 */
final class QuietStart {
  /** The launcher runs only a script that ends like this. */
  private static final String END = "# end of format " + Marker.FORMAT + "\n";

  private final Path stamps;

  private final Map<String, FileTime> times = new HashMap<>();

  private final StringBuilder script = new StringBuilder();
  private final StringBuilder checksums = new StringBuilder();

  private QuietStart(Profile profile) {
    stamps = profile.state().resolve("watch");
  }

  /** Makes the next background run a full one. */
  static void forget(Profile profile) {
    Scratch.delete(file(profile));
  }

  /** Formats 1 and 2 kept the text of each watched file in the script, API keys included. */
  static void removeOlderFormat(Profile profile) {
    byte[] head = Disk.part(file(profile), 0, 200);
    if (head.length > 0 && !new String(head, StandardCharsets.UTF_8).contains(Marker.TEXT)) {
      forget(profile);
    }
    Scratch.delete(Marker.temporary(file(profile)));
  }

  /** When a start last found nothing changed, in seconds since 1970, or 0. */
  static long lastTime(Profile profile) {
    byte[] bytes = Disk.readOwn(profile.state().resolve("last-check"));
    return bytes == null ? 0 : State.number(new String(bytes, StandardCharsets.UTF_8).strip());
  }

  private static Path file(Profile profile) {
    return profile.state().resolve("unchanged.sh");
  }

  /** The key stands for the launcher's environment. */
  static void write(Profile profile, Watch watch, String key) {
    try {
      new QuietStart(profile).write(file(profile), watch.facts(), key);
    } catch (IOException e) {
      // Without the script, the next start runs Java in the background.
    }
  }

  private void write(Path file, List<Watch.Fact> facts, String key) throws IOException {
    script.append(Marker.addTo("unchanged.sh", Resource.script("run/unchanged.sh")));
    check("[[ $win_hooks_key == " + Quoting.word(key) + " ]]", "key");
    for (Watch.Fact fact : facts) {
      check(fact);
    }
    Scratch.delete(stamps);
    // Bash can compare a file's time only with that of another file.
    for (Map.Entry<String, FileTime> time : times.entrySet()) {
      Scratch.writeStamp(stamps.resolve(time.getKey()), time.getValue());
    }
    if (!checksums.isEmpty()) {
      script.append("contents ").append(Fingerprint.of(checksums.toString())).append('\n');
    }
    Transaction.apply(
        List.of(
            Change.writing(stamps.resolve("checksums"), checksums.toString()),
            Change.writing(file, script.append(END).toString())));
  }

  private void check(String test, String identity) {
    script.append(test).append(" || differs ").append(Fingerprint.of(identity)).append('\n');
  }

  private void check(Watch.Fact fact) {
    if (fact instanceof Watch.Content content) {
      checksums
          .append(sha256(content.bytes()))
          .append(" *")
          .append(Spelling.mixed(content.file()))
          .append('\n');
    } else {
      String test = test(fact);
      check(test, test);
    }
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private String test(Watch.Fact fact) {
    if (fact instanceof Watch.Modified modified) {
      String stamp = Long.toString(modified.time().to(TimeUnit.NANOSECONDS));
      times.put(stamp, modified.time());
      return "dated " + word(modified.file()) + " " + stamp;
    }
    if (fact instanceof Watch.Exists exists) {
      return "[[ " + (exists.exists() ? "" : "! ") + "-e " + word(exists.file()) + " ]]";
    }
    if (fact instanceof Watch.ReadOnly readOnly) {
      return "[[ ! -w " + word(readOnly.file()) + " ]]";
    }
    if (fact instanceof Watch.Before before) {
      return "before " + before.epochSeconds();
    }
    Watch.OnPath onPath = (Watch.OnPath) fact;
    Path file = onPath.file();
    return "leads "
        + Quoting.word(onPath.name())
        + " "
        + Quoting.word(file == null ? "" : Spelling.posix(file));
  }

  private static String word(Path file) {
    return Quoting.word(Spelling.mixed(file));
  }
}
