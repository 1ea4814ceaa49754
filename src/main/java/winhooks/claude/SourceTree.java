package winhooks.claude;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import winhooks.claude.Plugin.Origin;
import winhooks.files.Disk;
import winhooks.text.BadFile;

/** Finds the plugins in an author's folder: one plugin, or a whole repository of them. */
public final class SourceTree {
  private static final int DEPTH = 6;

  /** What looks like a plugin in these belongs to someone else, or is broken on purpose. */
  private static final List<String> NO_PLUGINS =
      List.of("node_modules", "fixtures", "__fixtures__", "testdata");

  private final Disk disk = Disk.unwatched();
  private final Map<Path, Plugin> plugins = new LinkedHashMap<>();
  private final List<BadFile> problems = new ArrayList<>();

  private SourceTree() {}

  public static Inventory scan(Path folder) {
    SourceTree tree = new SourceTree();
    tree.readMarketplace(folder);
    tree.walk(folder, 0);
    Plugin project = Plugin.projectSettings(folder.resolve(".claude"));
    if (tree.plugins.isEmpty() && Files.exists(project.settingsFile())) {
      tree.plugins.put(project.root(), project);
    }
    tree.addSkills(folder.resolve(".claude/skills"));
    if (tree.plugins.isEmpty()) {
      tree.addSkill(folder);
      tree.addSkills(folder);
      tree.addSkills(folder.resolve("skills"));
    }
    return new Inventory(List.copyOf(tree.plugins.values()), List.copyOf(tree.problems));
  }

  private void addSkills(Path folder) {
    disk.list(folder).forEach(this::addSkill);
  }

  private void addSkill(Path folder) {
    if (Files.exists(folder.resolve("SKILL.md"))) {
      plugins.putIfAbsent(
          folder, new Plugin(folder.getFileName() + "@skill", folder, Origin.SKILL, null));
    }
  }

  private void readMarketplace(Path folder) {
    try {
      Marketplace marketplace = Marketplace.read(folder, disk);
      if (marketplace == null) {
        return;
      }
      for (String name : marketplace.entries().keySet()) {
        Path root = marketplace.source(name);
        if (root != null && root.startsWith(folder) && Files.isDirectory(root)) {
          plugins.putIfAbsent(
              root, new Plugin(name, root, Origin.SOURCE_FOLDER, marketplace.listing(name)));
        }
      }
    } catch (BadFile e) {
      problems.add(e);
    }
  }

  private void walk(Path folder, int depth) {
    boolean isPlugin =
        Files.exists(folder.resolve(Plugin.MANIFEST))
            || Files.exists(folder.resolve(Plugin.CODEX_MANIFEST))
            || Files.exists(folder.resolve("hooks/hooks.json"));
    if (isPlugin) {
      String name = String.valueOf(folder.getFileName());
      plugins.putIfAbsent(folder, new Plugin(name, folder, Origin.SOURCE_FOLDER, null));
    } else if (depth < DEPTH) {
      for (Path child : disk.list(folder)) {
        String name = child.getFileName().toString();
        if (!name.startsWith(".")
            && !NO_PLUGINS.contains(name)
            && Files.isDirectory(child)
            && !Disk.isLink(child)) {
          walk(child, depth + 1);
        }
      }
    }
  }
}
