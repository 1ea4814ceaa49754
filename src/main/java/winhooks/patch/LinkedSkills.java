package winhooks.patch;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Plugin;
import winhooks.claude.Task;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.paths.Spelling;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;
import winhooks.text.Limits;
import winhooks.text.Place;

/**
 * Loads the skills whose folders Git checked out as text links, by naming their targets under
 * "skills" in the manifest. A target outside the plugin is copied into our folder first.
 */
final class LinkedSkills {
  private static final String KEY = "\"skills\": ";

  private final Plugin plugin;
  private final PatchFolder folder;
  private final Map<Path, Path> links;
  private final Map<Path, String> paths = new LinkedHashMap<>();
  private final Map<String, Change> copies = new LinkedHashMap<>();
  private String manifestNow = "";

  LinkedSkills(Plugin plugin, PatchFolder folder, Map<Path, Path> links) {
    this.plugin = plugin;
    this.folder = folder;
    this.links = links;
  }

  /** How a manifest names the copies in a folder of ours. */
  static String copiesIn(String place) {
    return "\"./" + place + "/skills";
  }

  /**
   * The manifest's edit, if it needs one. It is noted in {@code replaced}, with the text that it
   * replaces.
   */
  List<Edit> edit(Planner.Source manifest, Map<String, String> replaced) throws BadFile {
    JsonFile file = manifest.original().declaration().file();
    Json named = file.root().get("skills");
    manifestNow = manifest.current().text().content();
    for (Map.Entry<Path, Path> link : links.entrySet()) {
      Path loaded =
          link.getValue().startsWith(plugin.root())
              ? link.getValue()
              : copy(link.getKey(), link.getValue());
      if (loaded != null && !loaded.equals(link.getKey())) {
        paths.put(link.getKey(), "./" + Spelling.mixed(plugin.root().relativize(loaded)));
      }
    }
    List<String> own = named.oneOrMany().stream().map(Json::text).toList();
    Set<String> all = new LinkedHashSet<>(own);
    if (!all.addAll(paths.values())) {
      return List.of();
    }
    String list = JsonText.legible(all);
    int start = file.root().start() + 1;
    Edit edit =
        named.isPresent()
            ? new Edit(named.start(), named.end(), list)
            : new Edit(start, start, KEY + list + ",");
    replaced.put(edit.replacement(), named.isPresent() ? file.source(named) : "");
    return List.of(edit);
  }

  /** Takes such an edit back. */
  static List<Edit> undo(Declaration manifest, Map<String, String> replaced) {
    Json named = manifest.file().root().get("skills");
    if (manifest.kind() != Declaration.Kind.MANIFEST || !named.isPresent()) {
      return List.of();
    }
    String list = manifest.file().source(named);
    if (replaced.containsKey(KEY + list + ",")
        && manifest.text().content().startsWith(KEY + list + ",", named.start() - KEY.length())) {
      return List.of(new Edit(named.start() - KEY.length(), named.end() + 1, ""));
    }
    return replaced.containsKey(list)
        ? List.of(new Edit(named.start(), named.end(), replaced.get(list)))
        : List.of();
  }

  /** Where the copy lies. Null when there is no place for one, or the folder is too large. */
  private @Nullable Path copy(Path link, Path target) throws BadFile {
    List<Path> files =
        Disk.tree(target).stream()
            .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (folder.outside || files.size() > Limits.FILES_PER_LINKED_SKILL) {
      return null;
    }
    String place = link.endsWith("skills") ? "skills" : "skills/" + link.getFileName();
    for (Path file : files) {
      String name = place + "/" + Spelling.mixed(target.relativize(file));
      copies.put(name, folder.write(name, Disk.readOwn(file)));
    }
    return folder.path.resolve(place);
  }

  Map<String, Change> copies() {
    return copies;
  }

  List<EntryPlan> entries() {
    List<EntryPlan> entries = new ArrayList<>();
    for (Path link : links.keySet()) {
      String path = paths.get(link);
      Task task = Task.of(Task.Kind.LINKED_SKILL, String.valueOf(link.getFileName()), 0);
      Finding finding = Rules.TEXT_SYMLINK.ofSkill(path != null);
      EntryPlan.Work work =
          path == null || manifestNow.contains(JsonText.legible(path))
              ? EntryPlan.Work.NONE
              : EntryPlan.Work.REPAIR;
      entries.add(
          new EntryPlan(
              Place.startOf(link),
              task,
              task.launch(),
              List.of(finding.at(Place.startOf(link))),
              path,
              work,
              List.of(link),
              false,
              null));
    }
    return entries;
  }
}
