package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;

/**
 * Records which backups are ours. It is written before them, so that none is ever left unknown.
 *
 * @param backups by the declaration's path inside the plugin
 * @param standIns every name that was ever put into {@code bin}
 * @param inline for settings: each command that was mended in place, and its original
 * @param settings for local settings: their folder
 */
record Ledger(
    Map<String, Backup> backups,
    Set<String> standIns,
    Map<String, String> inline,
    @Nullable String settings) {
  static final String FILE = "win-hooks.json";

  /** It has two fingerprints while the backup is being replaced. */
  record Backup(String suffix, List<String> fingerprints) {}

  static Ledger empty(@Nullable String settings) {
    return new Ledger(new TreeMap<>(), new TreeSet<>(), new TreeMap<>(), settings);
  }

  /** Null when there is none, or it is damaged. */
  static @Nullable Ledger parse(Path file, byte @Nullable [] bytes) throws BadFile {
    Json root;
    try {
      root = bytes != null && Marker.isIn(bytes) ? JsonFile.parse(file, bytes).root() : null;
    } catch (BadFile e) {
      root = null;
    }
    if (root == null) {
      return null;
    }
    if (!root.get("format").text().equals(String.valueOf(Marker.FORMAT))) {
      throw new BadFile(file, "was written by a newer win-hooks; update this one");
    }
    Ledger ledger = empty(root.string("settings"));
    for (Map.Entry<String, Json> entry : root.get("backups").members().entrySet()) {
      List<String> fingerprints = new ArrayList<>();
      for (Json item : entry.getValue().get("fingerprints").items()) {
        fingerprints.add(item.text());
      }
      ledger.backups.put(
          entry.getKey(), new Backup(entry.getValue().get("suffix").text(), fingerprints));
    }
    for (Map.Entry<String, Json> entry : root.get("inline").members().entrySet()) {
      ledger.inline.put(entry.getKey(), entry.getValue().text());
    }
    for (Json name : root.get("standIns").items()) {
      ledger.standIns.add(name.text());
    }
    return ledger;
  }

  byte[] bytes() {
    Map<String, Object> entries = new TreeMap<>();
    for (Map.Entry<String, Backup> entry : backups.entrySet()) {
      Backup backup = entry.getValue();
      entries.put(
          entry.getKey(),
          JsonText.object("suffix", backup.suffix, "fingerprints", backup.fingerprints));
    }
    Map<String, @Nullable Object> root =
        JsonText.object(
            "note",
            Marker.TEXT + Marker.FORMAT + ".",
            "format",
            Marker.FORMAT,
            "backups",
            entries,
            "standIns",
            standIns);
    if (settings != null) {
      root.put("settings", settings);
      root.put("inline", inline);
    }
    return JsonText.pretty(root).getBytes(StandardCharsets.UTF_8);
  }
}
