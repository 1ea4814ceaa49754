package winhooks.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import winhooks.claude.Profile;
import winhooks.files.Disk;
import winhooks.files.Scratch;

/** Notes each plugin just before it is repaired, so that the user hears of it even after a kill. */
final class RepairLog {
  private final Path file;

  RepairLog(Profile profile) {
    file = profile.state().resolve("repairing");
  }

  void note(Outcome outcome) {
    try {
      if (outcome.enabled() && outcome.plan().repairs() > 0) {
        // The line break in front ends a line that a kill has cut off.
        Scratch.append(file, "\n" + outcome.plan().repairs() + " " + outcome.plugin().id());
      }
    } catch (IOException e) {
      // The repair matters more than the message about it.
    }
  }

  /** Counts the noted repairs among the untold ones. */
  void addTo(State state) {
    Map<String, Integer> untold = state.untold;
    byte[] bytes = Disk.readOwn(file);
    for (String line :
        new String(bytes == null ? new byte[0] : bytes, StandardCharsets.UTF_8).split("\n")) {
      String[] fields = line.split(" ", 2);
      if (fields.length == 2) {
        untold.put(
            fields[1], Math.max((int) State.number(fields[0]), untold.getOrDefault(fields[1], 0)));
      }
    }
  }

  /** Deletes the log. Call it after saving the state. */
  void clear() {
    Scratch.delete(file);
  }
}
