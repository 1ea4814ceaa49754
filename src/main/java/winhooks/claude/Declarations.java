package winhooks.claude;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration.Kind;
import winhooks.machine.Disk;
import winhooks.text.BadFile;
import winhooks.text.Json;
import winhooks.text.JsonFile;

/** Every place where one plugin declares hooks, and the places that could not be read. */
public final class Declarations {
  private final Plugin plugin;
  private final Disk disk;
  private final Set<Path> seen = new HashSet<>();
  private final Set<Path> outside = new HashSet<>();
  private final List<Declaration> found = new ArrayList<>();
  private final List<BadFile> problems = new ArrayList<>();

  private Declarations(Plugin plugin, Disk disk) {
    this.plugin = plugin;
    this.disk = disk;
  }

  public static Declarations of(Plugin plugin, Disk disk) {
    Declarations all = new Declarations(plugin, disk);
    if (plugin.origin().isSettings()) {
      all.load(Kind.SETTINGS, plugin.settingsFile());
      return all;
    }
    all.load(Kind.HOOKS_FILE, plugin.root().resolve("hooks/hooks.json"));
    JsonFile manifest = all.load(Kind.MANIFEST, plugin.root().resolve(Plugin.MANIFEST));
    if (manifest != null) {
      all.follow(manifest, manifest.root().get("hooks"));
    }
    Plugin.Entry entry = plugin.entry();
    try {
      if (entry != null) {
        all.follow(entry.marketplace(), entry.hooks());
        all.keep(Declaration.of(Kind.MARKETPLACE, entry.marketplace(), entry.hooks()));
      }
    } catch (BadFile e) {
      all.problems.add(e);
    }
    all.loadSkills();
    return all;
  }

  public List<Declaration> found() {
    return found;
  }

  public List<BadFile> problems() {
    return problems;
  }

  /** Whether a link leads from the plugin to this file, which lies somewhere else. */
  public boolean isOutside(Declaration declaration) {
    return outside.contains(declaration.path());
  }

  /** Reads a file that was patched once, even if the manifest no longer names it. */
  public void include(Path file) {
    load(file.endsWith(Plugin.MANIFEST) ? Kind.MANIFEST : Kind.HOOKS_FILE, file);
  }

  private void follow(JsonFile owner, Json hooks) {
    for (Json item : hooks.oneOrMany()) {
      if (item.isString()) {
        try {
          Path file = plugin.root().resolve(item.text()).normalize();
          String named = "names \"" + item.text() + "\", which ";
          owner.require(file.startsWith(plugin.root()), item, named + "is outside the plugin");
          owner.require(
              seen.contains(file) || disk.exists(file), item, named + "the plugin does not ship");
          load(Kind.HOOKS_FILE, file);
        } catch (InvalidPathException e) {
          problems.add(new BadFile(owner.path(), owner.position(item), "names an invalid path"));
        } catch (BadFile e) {
          problems.add(e);
        }
      }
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
        if (file.root().get("hooks").isPresent() || !declaration.handlers().isEmpty()) {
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
    if (declaration != null && !declaration.handlers().isEmpty()) {
      found.add(declaration);
    }
  }

  private void loadSkills() {
    for (Path skill : disk.loosely().list(plugin.root().resolve("skills"))) {
      try {
        keep(Frontmatter.read(skill.resolve("SKILL.md"), disk.loosely()));
      } catch (BadFile e) {
        problems.add(e);
      }
    }
  }
}
