package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFields;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;

/**
 * Records what we wrote for one plugin. It is written first, so that no file of ours is ever
 * unknown.
 *
 * @param backups by the declaration's path inside the plugin
 * @param files every file that was ever written into the folder, by its path there
 * @param wrappers what each wrapper does, by its file
 * @param inline each command in settings that was mended in place, or a manifest's list of skills,
 *     and its original
 * @param settings for settings: their folder
 */
record Ledger(
    Map<String, Backup> backups,
    Set<String> files,
    Map<String, Contents> wrappers,
    Map<String, String> inline,
    @Nullable String settings) {
  static final String FILE = "win-hooks.json";

  /** It has two fingerprints while the backup is being replaced. */
  record Backup(String suffix, List<String> fingerprints) {}

  /**
   * Fingerprints of one wrapper.
   *
   * @param file of its bytes
   * @param declared of the command and arguments that name it in the declaration
   */
  record Contents(String file, String declared) {}

  Ledger {
    backups = Collections.unmodifiableMap(new TreeMap<>(backups));
    files = Collections.unmodifiableSet(new TreeSet<>(files));
    wrappers = Collections.unmodifiableMap(new TreeMap<>(wrappers));
    inline = Collections.unmodifiableMap(new TreeMap<>(inline));
  }

  static Ledger empty(@Nullable String settings) {
    return new Ledger(Map.of(), Set.of(), Map.of(), Map.of(), settings);
  }

  /** This ledger with another's entries added, which replace its own. */
  Ledger plus(Ledger newer) {
    Set<String> allFiles = new HashSet<>(files);
    allFiles.addAll(newer.files);
    return new Ledger(
        merged(backups, newer.backups),
        allFiles,
        merged(wrappers, newer.wrappers),
        merged(inline, newer.inline),
        settings);
  }

  private static <V> Map<String, V> merged(Map<String, V> older, Map<String, V> newer) {
    Map<String, V> all = new HashMap<>(older);
    all.putAll(newer);
    return all;
  }

  /** Reads formats 1 to 4. Null when there is none, or it is damaged. */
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
    if (!List.of("1", "2", "3", String.valueOf(Marker.FORMAT))
        .contains(root.get("format").text())) {
      throw new BadFile(file, "was written by a newer win-hooks; update this one");
    }
    Map<String, Backup> backups = new HashMap<>();
    for (Map.Entry<String, Json> entry : root.get("backups").members().entrySet()) {
      backups.put(
          entry.getKey(),
          new Backup(
              entry.getValue().get("suffix").text(), entry.getValue().get("fingerprints").texts()));
    }
    Set<String> files = new HashSet<>(root.get("files").texts());
    for (String name : root.get("standIns").texts()) {
      // Format 1 listed only these.
      files.add("bin/" + name);
    }
    Map<String, Contents> wrappers = new HashMap<>();
    for (Map.Entry<String, Json> entry : root.get("wrappers").members().entrySet()) {
      Json value = entry.getValue();
      wrappers.put(
          entry.getKey(), new Contents(value.get("file").text(), value.get("declared").text()));
    }
    Map<String, String> inline = new HashMap<>();
    for (Map.Entry<String, Json> entry : root.get("inline").members().entrySet()) {
      inline.put(entry.getKey(), entry.getValue().text());
    }
    return new Ledger(backups, files, wrappers, inline, root.string("settings"));
  }

  byte[] bytes() {
    Map<String, Object> backupEntries = new TreeMap<>();
    for (Map.Entry<String, Backup> entry : backups.entrySet()) {
      backupEntries.put(
          entry.getKey(),
          new JsonFields()
              .with("suffix", entry.getValue().suffix)
              .with("fingerprints", entry.getValue().fingerprints));
    }
    Map<String, Object> wrapperEntries = new TreeMap<>();
    for (Map.Entry<String, Contents> entry : wrappers.entrySet()) {
      Contents value = entry.getValue();
      wrapperEntries.put(
          entry.getKey(),
          new JsonFields().with("file", value.file).with("declared", value.declared));
    }
    JsonFields root =
        new JsonFields()
            .with("note", Marker.TEXT)
            .with("format", Marker.FORMAT)
            .with("backups", backupEntries)
            .with("files", files)
            .with("wrappers", wrapperEntries);
    if (settings != null) {
      root.with("settings", settings);
    }
    if (settings != null || !inline.isEmpty()) {
      root.with("inline", inline);
    }
    return JsonText.pretty(root).getBytes(StandardCharsets.UTF_8);
  }

  /** Null also for one that a newer win-hooks wrote, which is left to that. */
  static @Nullable Ledger in(Path folder) {
    try {
      return parse(folder.resolve(FILE), Disk.readOwn(folder.resolve(FILE)));
    } catch (BadFile e) {
      return null;
    }
  }
}
