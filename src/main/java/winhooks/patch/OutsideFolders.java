package winhooks.patch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.text.Fingerprint;

/**
 * The folders of wrappers that lie in our state folder. Declarations name them by their full path.
 */
public final class OutsideFolders {
  private static final String SUFFIX = "_hooks";
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:^|\\."
              + " \")((?:[A-Za-z]:)?/[^\"]*/win-hooks/((?:settings|plugins)/[0-9a-f]{16}_hooks))/");

  private OutsideFolders() {}

  /**
   * Wrappers for settings have no other place, which keeps them out of the project and its commits.
   */
  static Path of(Plugin plugin, Profile profile) {
    return plugin.origin().isSettings()
        ? ofSettings(profile).resolve(name(plugin.settingsFile()))
        : ofPlugins(profile).resolve(name(plugin.root()));
  }

  static Path ofSettings(Profile profile) {
    return profile.state().resolve("settings");
  }

  private static Path ofPlugins(Profile profile) {
    return profile.state().resolve("plugins");
  }

  private static String name(Path owner) {
    return Fingerprint.of(owner.toString().toLowerCase(Locale.ROOT)) + SUFFIX;
  }

  /**
   * Each folder as these declarations spell it, with where it lies now. The two differ once the
   * profile has moved.
   */
  static Map<String, Path> namedIn(List<Declaration> declarations, Profile profile) {
    Map<String, Path> named = new TreeMap<>();
    for (Declaration declaration : declarations) {
      for (Entry entry : declaration.entries()) {
        collect(entry.launch(), profile, named);
      }
    }
    return named;
  }

  private static void collect(Launch launch, Profile profile, Map<String, Path> named) {
    if (!launch.identity().contains(SUFFIX + "/")) {
      return;
    }
    for (String word : launch.identity().split("\0", -1)) {
      Matcher folder = NAMED.matcher(word);
      if (folder.find()) {
        named.put(
            folder.group(1).replaceAll("\\\\(.)", "$1"), profile.state().resolve(folder.group(2)));
      }
    }
  }

  /**
   * The folders whose plugin or settings are gone. The plans are those of every installed plugin.
   */
  public static List<Path> stale(Host host, Profile profile, List<Plan> plans) {
    Disk disk = Disk.unwatched();
    List<Path> stale = new ArrayList<>(disk.list(ofPlugins(profile)));
    if (!stale.isEmpty()) {
      Map<String, Path> named = new HashMap<>();
      for (Plan plan : plans) {
        stale.remove(of(plan.plugin(), profile));
        plan.entries().forEach(entry -> collect(entry.declared(), profile, named));
      }
      stale.removeAll(named.values());
      profile
          .cachedVersions()
          .forEach(root -> stale.remove(ofPlugins(profile).resolve(name(root))));
    }
    for (Path folder : disk.list(ofSettings(profile))) {
      Ledger ledger = Ledger.in(folder);
      Path settings = ledger == null ? null : host.absolute(ledger.settings());
      // A project whose local settings were edited may only have moved, and still name the folder.
      if (ledger != null
          && settings != null
          && ledger.backups().isEmpty()
          && !Files.exists(settings)) {
        stale.add(folder);
      }
    }
    return stale;
  }

  /** The settings of every project for which there are wrappers. */
  public static List<Plugin> projectSettings(Host host, Profile profile) {
    List<Plugin> found = new ArrayList<>();
    for (Path folder : Disk.unwatched().list(ofSettings(profile))) {
      Ledger ledger = Ledger.in(folder);
      Path root = ledger == null ? null : host.absolute(ledger.settings());
      if (root != null) {
        Plugin.settings(profile, root.resolveSibling(".").normalize()).stream()
            .filter(scope -> folder.endsWith(name(scope.settingsFile())))
            .forEach(found::add);
      }
    }
    return found;
  }

  /**
   * Whether a wrapper in any version of any plugin, or of any settings, still starts the Java jq.
   */
  public static boolean anyNeedsTheJar(Profile profile) {
    Disk disk = Disk.unwatched();
    List<Path> folders = new ArrayList<>(disk.list(ofPlugins(profile)));
    folders.addAll(disk.list(ofSettings(profile)));
    for (Path root : profile.cachedVersions()) {
      PatchFolders.PLACES.forEach(place -> folders.add(root.resolve(place)));
    }
    return folders.stream()
        .map(Ledger::in)
        .anyMatch(
            ledger ->
                ledger != null
                    && ledger.files().stream()
                        .anyMatch(
                            file ->
                                file.endsWith("tools/jq/jq")
                                    || file.endsWith("bin/jq")
                                    || file.equals("tools/last/jq")));
  }
}
