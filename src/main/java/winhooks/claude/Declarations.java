package winhooks.claude;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration.Kind;
import winhooks.files.Disk;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.Limits;

/**
 * Every place where one plugin declares hooks or servers, and the places that could not be read.
 */
public final class Declarations {
  private static final int COMMAND_FOLDER_DEPTH = 4;

  private final Plugin plugin;
  private final Disk disk;
  private final Set<Path> seen = new HashSet<>();
  private final Set<Path> outside = new HashSet<>();
  private final List<Declaration> found = new ArrayList<>();
  private final List<BadFile> problems = new ArrayList<>();
  private final Map<Path, Path> linkedSkills = new LinkedHashMap<>();
  private final Map<Path, String> markdown = new LinkedHashMap<>();

  private Declarations(Plugin plugin, Disk disk) {
    this.plugin = plugin;
    this.disk = disk;
  }

  public static Declarations of(Plugin plugin, Disk disk) {
    return of(plugin, disk, List.of());
  }

  /** Also reads {@code patchedBefore}, even if the manifest no longer names those files. */
  public static Declarations of(Plugin plugin, Disk disk, List<Path> patchedBefore) {
    Declarations all = new Declarations(plugin, disk);
    if (plugin.origin().isSettings()) {
      all.load(Kind.SETTINGS, plugin.settingsFile());
      if (plugin.origin() != Plugin.Origin.LOCAL_SETTINGS) {
        all.loadMarkdown();
      }
    } else if (plugin.origin() == Plugin.Origin.SKILL) {
      all.loadFrontmatter(Kind.SKILL, plugin.root().resolve("SKILL.md"));
      // Its hooks are read with the settings beside it.
      all.found.clear();
      all.problems.clear();
    } else if (plugin.origin() == Plugin.Origin.CODEX) {
      all.loadForCodex();
    } else {
      all.loadPlugin();
    }
    for (Path file : patchedBefore) {
      if (!file.toString().endsWith(".md")) {
        all.loadUnnamed(file);
      }
    }
    return all;
  }

  private void loadPlugin() {
    load(Kind.HOOKS_FILE, plugin.root().resolve("hooks/hooks.json"));
    JsonFile manifest = load(Kind.MANIFEST, plugin.root().resolve(Plugin.MANIFEST));
    if (manifest != null) {
      followNamedFiles(manifest, manifest.root());
    }
    Plugin.Listing listing = plugin.listing();
    try {
      if (listing != null) {
        followNamedFiles(listing.marketplace(), listing.entry());
        keep(DeclarationReader.read(Kind.MARKETPLACE, listing.marketplace(), listing.entry()));
      }
    } catch (BadFile e) {
      problems.add(e);
    }
    for (Server.Protocol protocol : Server.Protocol.values()) {
      load(kindOf(protocol), plugin.root().resolve(protocol.file));
    }
    loadFrontmatter(Kind.SKILL, plugin.root().resolve("SKILL.md"));
    loadMarkdown();
    boolean keptManifest =
        found.stream().anyMatch(declaration -> declaration.kind() == Kind.MANIFEST);
    if (manifest != null
        && !keptManifest
        && !linkedSkills.isEmpty()
        && Disk.within(plugin.root(), manifest.path()) != null) {
      found.add(new Declaration(Kind.MANIFEST, manifest, List.of(), List.of()));
    }
  }

  /** Codex reads the hooks that the manifest names, or else the usual file, and never both. */
  private void loadForCodex() {
    boolean hasItsOwn = Files.exists(plugin.root().resolve(Plugin.CODEX_MANIFEST));
    JsonFile manifest =
        load(
            Kind.MANIFEST,
            plugin.root().resolve(hasItsOwn ? Plugin.CODEX_MANIFEST : Plugin.MANIFEST));
    if (manifest == null || !manifest.root().get("hooks").isPresent()) {
      load(Kind.HOOKS_FILE, plugin.root().resolve("hooks/hooks.json"));
    } else {
      named(manifest, manifest.root().get("hooks"), true)
          .forEach(path -> load(Kind.HOOKS_FILE, path));
    }
    // Servers are left to Codex.
    found.replaceAll(
        file ->
            new Declaration(
                file.kind(),
                file.file(),
                file.entries().stream().filter(Handler.class::isInstance).toList(),
                file.flaws()));
  }

  private void loadMarkdown() {
    // Plugins that share their marketplace's root load only the skills that their entry lists.
    Plugin.Listing listing = plugin.listing();
    if (listing == null
        || !listing.entry().get("skills").isPresent()
        || !List.of(".", "./").contains(listing.entry().get("source").text())) {
      loadSkills(plugin.root().resolve("skills"));
    }
    loadCommands(plugin.root().resolve("commands"), 0);
    loadCommands(plugin.root().resolve("agents"), 0);
  }

  /** The text of each skill, command and agent. */
  public Map<Path, String> markdown() {
    return markdown;
  }

  /** Each folder of skills that Git checked out as a text link, with the folder that it names. */
  public Map<Path, Path> linkedSkills() {
    return Collections.unmodifiableMap(linkedSkills);
  }

  public List<Declaration> found() {
    return List.copyOf(found);
  }

  public List<BadFile> problems() {
    return List.copyOf(problems);
  }

  /** Whether a link leads from the plugin to this file, which lies somewhere else. */
  public boolean isOutside(Declaration declaration) {
    return outside.contains(declaration.path());
  }

  /** Nothing says any more whether the file holds hooks or servers, so its content decides. */
  private void loadUnnamed(Path file) {
    Kind kind = file.endsWith(Plugin.MANIFEST) ? Kind.MANIFEST : Kind.HOOKS_FILE;
    try {
      JsonFile json = disk.json(file);
      if (json != null && kind == Kind.HOOKS_FILE && !json.root().get("hooks").isPresent()) {
        boolean lsp = json.text().content().contains("extensionToLanguage");
        kind = lsp ? Kind.LSP_FILE : Kind.MCP_FILE;
      }
    } catch (BadFile e) {
      // Loading it reports the same problem.
    }
    load(kind, file);
  }

  private static Kind kindOf(Server.Protocol protocol) {
    return protocol == Server.Protocol.MCP ? Kind.MCP_FILE : Kind.LSP_FILE;
  }

  private void followNamedFiles(JsonFile file, Json owner) {
    for (Path path : named(file, owner.get("hooks"), true)) {
      load(Kind.HOOKS_FILE, path);
    }
    for (Server.Protocol protocol : Server.Protocol.values()) {
      for (Path path : named(file, owner.get(protocol.key), false)) {
        // The key may also name a bundle, which Claude Code unpacks itself.
        if (path.toString().endsWith(".json")) {
          load(kindOf(protocol), path);
        }
      }
    }
    for (Path path : named(file, owner.get("skills"), false)) {
      loadFrontmatter(Kind.SKILL, path.endsWith("SKILL.md") ? path : path.resolve("SKILL.md"));
      loadSkills(path);
    }
    for (String key : List.of("commands", "agents")) {
      for (Path path : named(file, owner.get(key), false)) {
        loadCommands(path, 0);
      }
    }
  }

  /** The paths in a value that exist in the plugin. With {@code strict}, others are problems. */
  private List<Path> named(JsonFile owner, Json value, boolean strict) {
    List<Path> paths = new ArrayList<>();
    for (Json item : value.oneOrMany()) {
      try {
        if (item.isString()) {
          paths.add(shipped(owner, item));
        }
      } catch (BadFile e) {
        if (strict) {
          problems.add(e);
        }
      }
    }
    return paths;
  }

  private Path shipped(JsonFile owner, Json item) throws BadFile {
    try {
      Path file = plugin.root().resolve(item.text()).normalize();
      String named = "names \"" + item.text() + "\", which ";
      owner.require(file.startsWith(plugin.root()), item, named + "is outside the plugin");
      owner.require(
          seen.contains(file) || disk.exists(file), item, named + "the plugin does not ship");
      return file;
    } catch (InvalidPathException e) {
      throw new BadFile(owner.path(), owner.position(item), "names an invalid path");
    }
  }

  private @Nullable JsonFile load(Kind kind, Path named) {
    if (seen.contains(named)) {
      return null;
    }
    JsonFile file = null;
    try {
      file = disk.json(named);
      if (file != null) {
        seen.add(named);
        Declaration declaration = Declaration.of(kind, file);
        problems.addAll(declaration.flaws());
        if (file.root().get("hooks").isPresent() || !declaration.entries().isEmpty()) {
          keepUnderRealName(declaration);
        }
      }
    } catch (BadFile e) {
      seen.add(named);
      problems.add(e);
    }
    return file;
  }

  private void keepUnderRealName(Declaration declaration) throws BadFile {
    Path real = Disk.within(plugin.root(), declaration.path());
    if (real == null) {
      outside.add(declaration.path());
      found.add(declaration);
    } else if (real.equals(declaration.path())) {
      found.add(declaration);
    } else if (seen.add(real)) {
      JsonFile file = new JsonFile(real, declaration.text(), declaration.file().root());
      found.add(Declaration.of(declaration.kind(), file));
    }
  }

  private void keep(@Nullable Declaration declaration) {
    if (declaration != null && !declaration.entries().isEmpty()) {
      found.add(declaration);
    }
  }

  private void loadSkills(Path folder) {
    Path target = followTextLink(folder);
    for (Path skill :
        disk.list(target != null && target.startsWith(plugin.root()) ? target : folder)) {
      Path real = followTextLink(skill);
      loadFrontmatter(
          Kind.SKILL,
          (real != null && real.startsWith(plugin.root()) ? real : skill).resolve("SKILL.md"));
    }
  }

  private @Nullable Path followTextLink(Path link) {
    Path target = plugin.origin().isSettings() ? null : FolderLink.target(plugin, link);
    if (target != null) {
      linkedSkills.put(link, target);
    }
    return target;
  }

  private void loadCommands(Path path, int depth) {
    if (path.toString().endsWith(".md")) {
      loadFrontmatter(Kind.COMMAND, path);
    } else if (depth < COMMAND_FOLDER_DEPTH) {
      for (Path entry : disk.list(path)) {
        loadCommands(entry, depth + 1);
      }
    }
  }

  private void loadFrontmatter(Kind kind, Path file) {
    try {
      byte[] bytes = seen.add(file) ? Disk.unwatched().read(file, Limits.JSON_BYTES) : null;
      if (bytes != null) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        markdown.put(file, text);
        Declaration hooks = Frontmatter.read(kind, file, text);
        if (hooks != null) {
          disk.watchTime(file);
        }
        keep(hooks);
      }
    } catch (BadFile e) {
      problems.add(e);
    }
  }
}
