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
  private final Path folder;
  private final Map<String, String> variables = new HashMap<>();
  private final Map<String, FileTime> times = new HashMap<>();

  /** One character a byte, because files are compared as bytes. */
  private final StringBuilder script = new StringBuilder();

  private QuietStart(Profile profile) {
    folder = profile.state().resolve("watch");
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
    forget(profile);
    try {
      new QuietStart(profile).write(file(profile), watch.turns(), key, reply);
    } catch (IOException e) {
      // Without the script, the next start is only slower.
    }
  }

  private void write(Path file, List<List<Watch.Fact>> turns, String key, String reply)
      throws IOException {
    Files.createDirectories(folder);
    for (Path old : Disk.unwatched().list(folder)) {
      Files.delete(old);
    }
    for (int turn = 1; turn < turns.size(); turn++) {
      checkAll(turns.get(turn));
      Files.write(folder.resolve("turn-" + turn), takeScript());
    }
    script.append(Marker.comment("It is written anew after every change."));
    check("[[ $win_hooks_key == " + word(key) + " ]]");
    script.append(Resource.shell("patch/unchanged.sh"));
    checkAll(turns.get(0));
    if (turns.size() > 1) {
      check(". \"$win_hooks_state/watch/turn-$((RANDOM % " + (turns.size() - 1) + " + 1))\"");
    }
    script.append("win_hooks_reply=").append(word(reply)).append("\n# end\n");
    // Bash can compare a file's time only with that of another file.
    for (Map.Entry<String, FileTime> time : times.entrySet()) {
      Files.setLastModifiedTime(Files.createFile(folder.resolve(time.getKey())), time.getValue());
    }
    Transaction.apply(List.of(new Change(Change.Role.GENERATED, file, null, takeScript())));
  }

  private byte[] takeScript() {
    byte[] bytes = script.toString().getBytes(StandardCharsets.ISO_8859_1);
    script.setLength(0);
    variables.clear();
    return bytes;
  }

  private void checkAll(List<Watch.Fact> facts) {
    for (Watch.Fact fact : facts) {
      check(test(fact));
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
    if (fact instanceof Watch.Before before) {
      return "before " + before.epochSeconds();
    }
    Watch.OnPath onPath = (Watch.OnPath) fact;
    Path file = onPath.file();
    return file == null
        ? "! hash -- " + word(onPath.name())
        : (onPath.exact() ? "leads " : "found ")
            + word(onPath.name())
            + " "
            + word(Spelling.posix(file));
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

  private static String word(Path file) {
    return word(Spelling.mixed(file));
  }

  private static String word(String text) {
    return new String(
        Quoting.word(text).getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }
}
