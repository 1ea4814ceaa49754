package winhooks.patch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import winhooks.claude.Profile;
import winhooks.machine.Disk;
import winhooks.machine.Spelling;
import winhooks.machine.Watch;
import winhooks.shell.Quoting;
import winhooks.text.Resource;

/** Writes the script with which the next start learns, without Java, that nothing has changed. */
public final class QuietStart {
  private final Profile profile;

  /** One character a byte, because files are compared as bytes. */
  private final StringBuilder script = new StringBuilder();

  private final Map<String, String> variables = new HashMap<>();
  private final Map<String, FileTime> times = new HashMap<>();

  private QuietStart(Profile profile) {
    this.profile = profile;
  }

  /** Makes the next start a full one. */
  public static void forget(Profile profile) {
    Transaction.apply(List.of(Change.removal(file(profile))));
  }

  private static Path file(Profile profile) {
    return profile.state().resolve("unchanged.sh");
  }

  /** The key stands for the launcher's environment, and the reply is what it will print. */
  public static void write(Profile profile, Watch watch, String key, String reply) {
    QuietStart start = new QuietStart(profile);
    start.script.append(Marker.comment("It is written anew after every change."));
    start.check("[[ $win_hooks_key == " + word(key) + " ]]");
    start.script.append(Resource.shell("patch/unchanged.sh"));
    for (Watch.Fact fact : watch.facts()) {
      start.check(start.test(fact));
    }
    start.script.append("win_hooks_reply=").append(word(reply)).append('\n');
    try {
      start.stampTimes();
      byte[] bytes = start.script.toString().getBytes(StandardCharsets.ISO_8859_1);
      Transaction.apply(List.of(new Change(Change.Role.GENERATED, file(profile), null, bytes)));
    } catch (IOException e) {
      // Without the script, the next start is only slower.
    }
  }

  private void check(String test) {
    script.append(test).append(" || return\n");
  }

  private String test(Watch.Fact fact) {
    if (fact instanceof Watch.Content content) {
      String text = new String(content.bytes(), StandardCharsets.ISO_8859_1);
      boolean quick =
          content.generated()
              && text.endsWith("\n")
              && !text.endsWith("\n\n")
              && !text.contains("\r");
      String expected =
          variable(quick ? text.substring(0, text.length() - 1) : text.replace("\r", ""));
      return (quick ? "ours " : "holds ")
          + word(content.file())
          + " "
          + (text.length() + 1)
          + " "
          + expected;
    }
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
    Watch.OnPath onPath = (Watch.OnPath) fact;
    Path file = onPath.file();
    if (file != null && onPath.exact()) {
      return "leads " + word(onPath.name()) + " " + word(Spelling.posix(file));
    }
    return (file == null ? "! " : "") + "hash -- " + word(onPath.name());
  }

  /** Many files are alike, and bash has to parse all of this script. */
  private String variable(String content) {
    String name = variables.get(content);
    if (name == null) {
      name = "c" + variables.size();
      variables.put(content, name);
      script
          .append("local ")
          .append(name)
          .append("='")
          .append(Quoting.insideSingleQuotes(content))
          .append("'\n");
    }
    return "\"$" + name + "\"";
  }

  /** Bash can compare a file's time only with that of another file. */
  private void stampTimes() throws IOException {
    Path folder = profile.state().resolve("times");
    Files.createDirectories(folder);
    for (Path old : Disk.unwatched().list(folder)) {
      FileTime wanted = times.get(String.valueOf(old.getFileName()));
      if (wanted == null) {
        Files.delete(old);
      } else if (wanted.equals(Files.getLastModifiedTime(old))) {
        times.remove(String.valueOf(old.getFileName()));
      }
    }
    for (Map.Entry<String, FileTime> time : times.entrySet()) {
      Files.setLastModifiedTime(
          Files.write(folder.resolve(time.getKey()), new byte[0]), time.getValue());
    }
  }

  private static String word(Path file) {
    return word(Spelling.mixed(file));
  }

  private static String word(String text) {
    return new String(
        Quoting.word(text).getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }
}
