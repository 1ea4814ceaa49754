package winhooks.patch;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.machine.Disk;
import winhooks.machine.Host;
import winhooks.text.BadFile;

/** Plans the changes that take every trace of win-hooks out of a plugin. */
public final class Undo {
  private Undo() {}

  /** Refuses when a patched file cannot be read, since its wrappers and backup are then needed. */
  public static List<Change> plan(Plugin plugin, Profile profile) throws BadFile {
    Declarations declarations = Declarations.of(plugin, Disk.unwatched());
    List<PatchFolder> folders = PatchFolder.all(plugin, profile, declarations.found());
    for (PatchFolder folder : folders) {
      requireReadable(folder, declarations);
    }
    List<Change> changes = new ArrayList<>();
    Map<Path, Change> removals = new LinkedHashMap<>();
    PatchFolder active =
        declarations.found().isEmpty()
            ? null
            : PatchFolder.of(plugin, profile, declarations.found());
    Set<String> referenced = new HashSet<>(List.of(PatchFolder.RUN_HOOK, Ledger.FILE));
    for (Declaration current : declarations.found()) {
      if (active != null && Planner.owner(plugin, declarations, current) == null) {
        unpatch(current, active, changes, removals, referenced);
      }
    }
    for (PatchFolder folder : folders) {
      for (Path file : folder.patchedFiles()) {
        Backups backups = new Backups(folder, file);
        removeBackup(backups, backups.recorded(), file, removals);
      }
    }
    changes.addAll(removals.values());
    for (PatchFolder folder : folders) {
      empty(folder, referenced, removals.keySet(), changes);
    }
    return changes;
  }

  /** The local settings of every project in which they were patched. */
  public static List<Plugin> patchedLocalSettings(Host host, Profile profile) {
    List<Plugin> found = new ArrayList<>();
    for (Path folder : Disk.unwatched().list(PatchFolder.ofSettings(profile))) {
      try {
        Path file = folder.resolve(Ledger.FILE);
        Ledger ledger = Ledger.parse(file, PatchFolder.read(file));
        Path root = ledger == null ? null : host.absolute(ledger.settings());
        if (ledger != null && root != null && ledger.backups().containsKey("settings.local.json")) {
          found.add(Plugin.localSettings(root));
        }
      } catch (BadFile e) {
        // A newer win-hooks wrote it, and can undo it.
      }
    }
    return found;
  }

  private static void requireReadable(PatchFolder folder, Declarations declarations)
      throws BadFile {
    for (Path file : folder.patchedFiles()) {
      declarations.include(file);
      boolean loaded = false;
      for (Declaration declaration : declarations.found()) {
        loaded |= declaration.path().equals(file);
      }
      for (BadFile problem : declarations.problems()) {
        if (!loaded && problem.file().equals(file)) {
          throw problem;
        }
      }
    }
  }

  private static void unpatch(
      Declaration current,
      PatchFolder folder,
      List<Change> changes,
      Map<Path, Change> removals,
      Set<String> referenced)
      throws BadFile {
    Backups backups = new Backups(folder, current.path());
    Original original = Original.of(current, folder, backups, false);
    Change change =
        new Change(
            Change.Role.DECLARATION,
            current.path(),
            current.text().bytes(),
            original.declaration().text().bytes());
    if (change.isNeeded()) {
      changes.add(change);
    }
    removeBackup(backups, original.backup(), current.path(), removals);
    for (Handler handler : current.handlers()) {
      Dispatch.Use use = folder.dispatch.in(handler);
      if (use != null) {
        referenced.add(use.name());
        referenced.add(use.name() + ".env");
      }
    }
  }

  private static void removeBackup(
      Backups backups, @Nullable String ours, Path declaration, Map<Path, Change> removals) {
    if (ours != null) {
      removals.put(backups.file(ours), backups.remove(ours));
    }
    List<Path> written = new ArrayList<>(List.of(declaration));
    for (String suffix : Backups.SUFFIXES) {
      written.add(backups.file(suffix));
    }
    for (Path file : written) {
      if (Files.exists(Marker.temporary(file), LinkOption.NOFOLLOW_LINKS)) {
        removals.put(Marker.temporary(file), Change.removal(Marker.temporary(file)));
      }
    }
  }

  /** The ledger goes last: until then, another run can finish the job. */
  private static void empty(
      PatchFolder folder, Set<String> referenced, Set<Path> removed, List<Change> changes) {
    List<Change> ledger = new ArrayList<>();
    List<Path> files = folder.files();
    int ours = 0;
    for (Path file : files) {
      byte[] bytes = PatchFolder.read(file);
      String name = String.valueOf(file.getFileName());
      boolean standIn = file.startsWith(folder.path.resolve("bin"));
      boolean ourName =
          standIn || referenced.contains(name) || WrapperNames.isName(name.replace(".env", ""));
      boolean expected =
          standIn ? folder.ledger.standIns().contains(name) : referenced.contains(name);
      boolean own =
          name.endsWith(Marker.TEMPORARY)
              || (ourName && Marker.isIn(bytes))
              || (folder.inUse && expected);
      if (own && !removed.contains(file)) {
        Change.Role role = standIn ? Change.Role.EXECUTABLE : Change.Role.GENERATED;
        (name.equals(Ledger.FILE) ? ledger : changes).add(new Change(role, file, bytes, null));
        ours++;
      }
    }
    changes.addAll(ledger);
    if (ours > 0 || files.isEmpty()) {
      changes.add(new Change(Change.Role.FOLDER, folder.path.resolve("bin"), null, null));
      changes.add(new Change(Change.Role.FOLDER, folder.path, null, null));
    }
  }
}
