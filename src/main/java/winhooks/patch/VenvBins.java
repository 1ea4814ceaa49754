package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.machine.Host;

/**
 * The {@code bin} folders that the bash layer has added to virtual environments while hooks ran.
 */
final class VenvBins {
  /** The file in {@code _hooks} to which the layer appends each environment's folder. */
  static final String LIST = "venvs";

  private VenvBins() {}

  static List<Change> removals(PatchFolder folder, Host host) {
    List<Change> changes = new ArrayList<>();
    byte[] list = folder.read(LIST);
    for (String line :
        new LinkedHashSet<>(
            List.of(
                new String(list == null ? new byte[0] : list, StandardCharsets.UTF_8)
                    .split("\n")))) {
      Path venv = host.absolute(line);
      if (venv == null || !Disk.isRealFolder(venv.resolve("bin"))) {
        continue;
      }
      for (Path file : Disk.unwatched().list(venv.resolve("bin"))) {
        byte[] bytes = Disk.readOwn(file);
        if (Marker.isIn(bytes)) {
          changes.add(new Change(Change.Role.EXECUTABLE, file, bytes, null));
        }
      }
      changes.add(Change.removalIfEmpty(venv.resolve("bin")));
    }
    return changes;
  }
}
