package winhooks.claude;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/** A catalogue of plugins, by name. */
record Marketplace(Path folder, JsonFile file, Map<String, Json> entries) {
  static final String FILE = ".claude-plugin/marketplace.json";

  static @Nullable Marketplace read(Path folder, Disk disk) throws BadFile {
    JsonFile file = disk.json(folder.resolve(FILE));
    if (file == null) {
      return null;
    }
    Json plugins = file.root().get("plugins");
    file.requireShape(
        plugins.isArray() || !plugins.isPresent(), plugins, "\"plugins\" must be a list");
    Map<String, Json> entries = new LinkedHashMap<>();
    for (Json entry : plugins.items()) {
      entries.put(entry.get("name").text(), entry);
    }
    return new Marketplace(folder, file, entries);
  }

  /** The plugin's folder when its source is a relative path, and null when it is fetched. */
  @Nullable Path source(String name) {
    String source = entries.getOrDefault(name, Json.MISSING).string("source");
    if (source == null) {
      return null;
    }
    String base = file.root().get("metadata").get("pluginRoot").text();
    try {
      return folder.resolve(source.startsWith(".") ? "" : base).resolve(source).normalize();
    } catch (InvalidPathException e) {
      return null;
    }
  }

  Plugin.@Nullable Listing listing(String name) {
    Json entry = entries.get(name);
    return entry == null ? null : new Plugin.Listing(file, entry, source(name));
  }
}
