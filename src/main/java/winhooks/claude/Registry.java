package winhooks.claude;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin.Origin;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/** Finds the installed plugins, each once, at the folder that Claude Code runs it from. */
public final class Registry {
  private final Host host;
  private final Profile profile;
  private final Disk disk;
  private final Map<Path, Plugin> plugins = new LinkedHashMap<>();
  private final List<BadFile> problems = new ArrayList<>();
  private final Map<String, @Nullable Marketplace> marketplaces = new HashMap<>();

  private final Set<String> listed = new HashSet<>();
  private Json known = Json.MISSING;

  private Registry(Host host, Profile profile, Disk disk) {
    this.host = host;
    this.profile = profile;
    this.disk = disk;
  }

  /**
   * With a {@code project}, the plugins in its {@code .claude/skills} are found too.
   *
   * @param enabled the ids that the settings turn on. One with a relative source runs without being
   *     installed
   * @param handedOver the folders of the plugins that a session was given by path
   */
  public static Inventory scan(
      Host host,
      Profile profile,
      Disk disk,
      @Nullable Path project,
      Set<String> enabled,
      Collection<String> handedOver) {
    Registry registry = new Registry(host, profile, disk);
    registry.readMarketplaces();
    registry.readInstalled();
    enabled.forEach(registry::addUninstalled);
    registry.addByPath(
        List.of(
            host.environment()
                .getOrDefault("CLAUDE_CODE_PLUGIN_DIRS", "")
                .split(host.isWindows() ? ";" : ":", -1)));
    registry.addByPath(handedOver);
    registry.readFolder(profile.plugins().resolve("synced"), "synced", Origin.INSTALLED, 1);
    registry.readFolder(
        profile.config().resolve("skills"), Plugin.SKILLS_FOLDER, Origin.SOURCE_FOLDER, 0);
    if (project != null) {
      registry.readFolder(
          project.resolve(".claude/skills"), Plugin.SKILLS_FOLDER, Origin.SOURCE_FOLDER, 0);
    }
    return new Inventory(List.copyOf(registry.plugins.values()), List.copyOf(registry.problems));
  }

  private void readMarketplaces() {
    try {
      // Claude Code rewrites this file at each look for updates, so it is not watched.
      JsonFile file = Disk.unwatched().json(profile.plugins().resolve("known_marketplaces.json"));
      known = file == null ? Json.MISSING : file.root();
    } catch (BadFile e) {
      problems.add(e);
    }
  }

  private void readInstalled() {
    try {
      JsonFile file = disk.json(profile.registry());
      if (file == null) {
        return;
      }
      Json all = file.root().get("plugins");
      file.requireShape(all.isObject() || !all.isPresent(), all, "\"plugins\" must be an object");
      for (Map.Entry<String, Json> plugin : all.members().entrySet()) {
        for (Json scope : plugin.getValue().oneOrMany()) {
          Path root = host.absolute(scope.string("installPath"));
          if (root == null) {
            String problem =
                "is wrongly shaped: "
                    + plugin.getKey()
                    + " has no \"installPath\" that is an absolute path";
            problems.add(new BadFile(file.path(), file.position(scope), problem));
          } else {
            listed.add(plugin.getKey());
            addInstalled(plugin.getKey(), root);
          }
        }
      }
    } catch (BadFile e) {
      problems.add(e);
    }
  }

  private void addUninstalled(String id) {
    int at = id.lastIndexOf('@');
    if (at <= 0 || listed.contains(id)) {
      return;
    }
    Marketplace marketplace = marketplace(id.substring(at + 1));
    Path source = marketplace == null ? null : marketplace.source(id.substring(0, at));
    if (marketplace != null && source != null) {
      // A clone that Claude Code keeps is nobody's working copy.
      Origin origin =
          source.startsWith(profile.plugins()) ? Origin.INSTALLED : Origin.SOURCE_FOLDER;
      add(new Plugin(id, source, origin, marketplace.listing(id.substring(0, at))));
    }
  }

  private void addByPath(Collection<String> folders) {
    for (String entry : folders) {
      Path root = entry.startsWith("~") ? host.resolve(entry) : host.absolute(entry);
      if (root != null) {
        add(new Plugin(nameOf(root) + "@inline", root, Origin.SOURCE_FOLDER, null));
      }
    }
  }

  /** Claude Desktop's folders have no telling names. */
  private String nameOf(Path root) {
    try {
      JsonFile manifest = disk.json(root.resolve(Plugin.MANIFEST));
      String name = manifest == null ? null : manifest.root().string("name");
      if (name != null) {
        return name;
      }
    } catch (BadFile e) {
      // It is reported where its hooks are read.
    }
    return String.valueOf(root.getFileName());
  }

  private void addInstalled(String id, Path installPath) {
    int at = id.lastIndexOf('@');
    String name = at > 0 ? id.substring(0, at) : id;
    String market = id.substring(at + 1);
    Marketplace marketplace = marketplace(market);
    Plugin.Listing entry = marketplace == null ? null : marketplace.listing(name);
    String kind = known.get(market).get("source").get("source").text();
    boolean local = kind.equals("directory") || kind.equals("file");
    Path source = local && marketplace != null ? marketplace.source(name) : null;
    if (source != null) {
      add(new Plugin(id, source, Origin.SOURCE_FOLDER, entry));
    } else {
      Origin origin = leadsOut(installPath) ? Origin.SOURCE_FOLDER : Origin.INSTALLED;
      add(new Plugin(id, installPath, origin, entry));
    }
  }

  /** A link in place of an installed copy is how some authors work on their plugin. */
  private boolean leadsOut(Path root) {
    try {
      return Disk.isLink(root) && !root.toRealPath().startsWith(profile.plugins().toRealPath());
    } catch (IOException e) {
      return true;
    }
  }

  private @Nullable Marketplace marketplace(String name) {
    if (!marketplaces.containsKey(name)) {
      Path folder = host.absolute(known.get(name).string("installLocation"));
      if (folder == null) {
        folder = host.absolute(known.get(name).get("source").string("path"));
      }
      if (folder != null && folder.endsWith(Marketplace.FILE)) {
        folder = folder.resolve("../..").normalize();
      }
      marketplaces.put(name, null);
      try {
        marketplaces.put(name, folder == null ? null : Marketplace.read(folder, disk));
      } catch (BadFile e) {
        problems.add(e);
      }
    }
    return marketplaces.get(name);
  }

  /** Plugins in these folders are loaded without being listed in the registry. */
  private void readFolder(Path folder, String label, Origin origin, int deeper) {
    for (Path child : disk.list(folder)) {
      if (Files.exists(child.resolve(Plugin.MANIFEST))) {
        Origin own = leadsOut(child) ? Origin.SOURCE_FOLDER : origin;
        add(new Plugin(child.getFileName() + "@" + label, child, own, null));
      } else if (label.equals(Plugin.SKILLS_FOLDER) && Files.exists(child.resolve("SKILL.md"))) {
        add(new Plugin(child.getFileName() + "@skill", child, Origin.SKILL, null));
      } else if (deeper > 0 && Files.isDirectory(child)) {
        readFolder(child, label, origin, deeper - 1);
      }
    }
  }

  private void add(Plugin plugin) {
    if (!plugin.name().equals("win-hooks")
        && (Files.isDirectory(plugin.root()) || disk.exists(plugin.root()))) {
      plugins.putIfAbsent(plugin.root(), plugin);
    }
  }
}
