package winhooks.claude;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/**
 * A folder that declares hooks: a plugin, or the folder of a settings file.
 *
 * @param listing its entry in a marketplace, which may declare hooks and servers too
 */
public record Plugin(String id, Path root, Origin origin, @Nullable Listing listing) {
  public static final String MANIFEST = ".claude-plugin/plugin.json";

  public static final String CODEX_MANIFEST = ".codex-plugin/plugin.json";

  /** What Claude Code puts after the {@code @} for a plugin in a {@code skills} folder. */
  static final String SKILLS_FOLDER = "skills-dir";

  /** Whose files these are decides who may edit them. */
  public enum Origin {
    INSTALLED,
    SOURCE_FOLDER,
    USER_SETTINGS,
    LOCAL_SETTINGS,
    PROJECT_SETTINGS,
    /** A skill that is part of no plugin. */
    SKILL,
    /** Codex's copy of a plugin. */
    CODEX;

    public boolean isSettings() {
      return this == USER_SETTINGS || this == LOCAL_SETTINGS || this == PROJECT_SETTINGS;
    }
  }

  /** The source is its folder in the marketplace, or null when it is fetched. */
  public record Listing(JsonFile marketplace, Json entry, @Nullable Path source) {}

  /** The user's settings, and those of the project. */
  public static List<Plugin> settings(Profile profile, Path project) {
    Path folder = project.resolve(".claude");
    Plugin user = new Plugin("user settings", profile.config(), Origin.USER_SETTINGS, null);
    return folder.equals(profile.config())
        ? List.of(user, localSettings(folder))
        : List.of(user, projectSettings(folder), localSettings(folder));
  }

  static Plugin projectSettings(Path folder) {
    return new Plugin("project settings", folder, Origin.PROJECT_SETTINGS, null);
  }

  public static Plugin localSettings(Path folder) {
    return new Plugin("local settings", folder, Origin.LOCAL_SETTINGS, null);
  }

  /**
   * Whether --plugin-dir, CLAUDE_CODE_PLUGIN_DIRS or Claude Desktop has handed it over by its path.
   */
  public boolean isHandedOver() {
    return id.endsWith("@inline");
  }

  public boolean isOfAProject() {
    return origin == Origin.PROJECT_SETTINGS || origin == Origin.LOCAL_SETTINGS;
  }

  public Path settingsFile() {
    return root.resolve(origin == Origin.LOCAL_SETTINGS ? "settings.local.json" : "settings.json");
  }

  public String name() {
    int at = id.lastIndexOf('@');
    return at > 0 ? id.substring(0, at) : id;
  }

  public boolean isCalled(String idOrName) {
    return id.equals(idOrName) || name().equals(idOrName) || formerId().equals(idOrName);
  }

  /**
   * Format 1 called {@code NAME@skills-dir} {@code NAME@skills}, which scripts and state still use.
   */
  public String formerId() {
    return id.endsWith("@" + SKILLS_FOLDER) ? name() + "@skills" : id;
  }
}
