package winhooks.claude;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/** Values from the settings files, where a later file overrides an earlier one. */
public final class Settings {
  private final List<Json> files = new ArrayList<>();

  private Json user = Json.MISSING;

  public Settings(List<Plugin> scopes, Disk disk) {
    for (Plugin scope : scopes) {
      try {
        JsonFile file = disk.json(scope.settingsFile());
        if (file != null) {
          files.add(file.root());
          user = scope.origin() == Plugin.Origin.USER_SETTINGS ? file.root() : user;
        }
      } catch (BadFile e) {
        // It is reported where its hooks are read.
      }
    }
  }

  /** A plugin that these files do not mention may be enabled by another project or by policy. */
  public boolean disables(Plugin plugin) {
    boolean disabled = false;
    for (Json file : files) {
      Json value = file.get("enabledPlugins").get(plugin.id());
      disabled = value.isPresent() ? value.text().equals("false") : disabled;
    }
    return disabled;
  }

  /** From the user's own file only, since a project may not choose our programs. */
  public @Nullable String userVariable(String name) {
    Json value = user.get("env").get(name);
    return value.isPresent() ? value.text() : null;
  }

  /** The ids of the plugins that these files turn on. */
  public Set<String> enabled() {
    Map<String, Json> all = new TreeMap<>();
    files.forEach(file -> all.putAll(file.get("enabledPlugins").members()));
    all.values().removeIf(value -> !value.text().equals("true"));
    return all.keySet();
  }
}
