package winhooks.run;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.text.Texts;

/**
 * Holds a message for the next start, which shows it without Java. The start takes the file by
 * renaming it, and a run takes it back by deleting it. Only one of the two can succeed, so a
 * message is shown exactly once.
 */
final class Outbox {
  private static final String SHOWN = "shown-";

  private final Path folder;

  Outbox(Profile profile) {
    folder = profile.state().resolve("outbox");
  }

  /** The first line is the start's whole reply, and the second has the notice's keys. */
  void put(String reply, Notice notice) {
    Transaction.apply(
        List.of(
            Change.writing(
                folder.resolve("message"),
                reply.strip() + "\n" + String.join(" ", notice.keys()) + "\n")));
  }

  boolean hasMessage() {
    return Files.exists(folder.resolve("message"));
  }

  void takeBack() {
    Scratch.delete(folder.resolve("message"));
  }

  /** The keys of the messages that starts have shown since the last run. */
  Set<String> shownKeys() {
    Set<String> keys = new HashSet<>();
    for (Path file : shown()) {
      byte[] bytes = Disk.readOwn(file);
      String text = bytes == null ? "" : new String(bytes, StandardCharsets.UTF_8);
      keys.addAll(Texts.words(text.substring(text.indexOf('\n') + 1), ""));
    }
    return keys;
  }

  /** Deletes the messages that were shown. Call it after saving the state. */
  void forgetShown() {
    for (Path file : shown()) {
      Scratch.delete(file);
    }
  }

  private List<Path> shown() {
    List<Path> files = new ArrayList<>();
    for (Path file : Disk.unwatched().list(folder)) {
      if (String.valueOf(file.getFileName()).startsWith(SHOWN)) {
        files.add(file);
      }
    }
    return files;
  }
}
