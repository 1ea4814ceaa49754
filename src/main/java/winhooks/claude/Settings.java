package winhooks.claude;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Disk;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/** Values from the settings files, where a later file overrides an earlier one. */
public final class Settings {
  private final List<Json> files = new ArrayList<>();

  public Settings(List<Plugin> scopes, Disk disk) {
    for (Plugin scope : scopes) {
      try {
        JsonFile file = disk.json(scope.settingsFile());
        if (file != null) {
          files.add(file.root());
        }
      } catch (BadFile e) {
        // It is reported where its hooks are read.
      }
    }
  }

  /** A plugin that these files do not mention may be enabled by another project or by policy. */
  public boolean disables(Plugin plugin) {
    return "false".equals(last("enabledPlugins", plugin.id()));
  }

  public @Nullable String variable(String name) {
    return last("env", name);
  }

  private @Nullable String last(String section, String key) {
    String value = null;
    for (Json file : files) {
      if (file.get(section).get(key).isPresent()) {
        value = file.get(section).get(key).text();
      }
    }
    return value;
  }
}
