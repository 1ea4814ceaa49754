package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Entry;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.machine.Host;
import winhooks.text.BadFile;
import winhooks.text.Limits;

/** Plans the changes that take what win-hooks wrote out of a plugin. */
public final class Undo {
  private final PatchFolders folders;
  private final List<Change> changes = new ArrayList<>();
  private final Map<Path, Change> removals = new LinkedHashMap<>();

  /**
   * The wrappers that declarations name. They are ours even if they are damaged and the ledger is
   * lost.
   */
  private final Set<Path> named = new HashSet<>();

  private Undo(PatchFolders folders) {
    this.folders = folders;
  }

  /** Refuses when a patched file cannot be read, since its wrappers and backup are then needed. */
  public static List<Change> plan(Plugin plugin, Profile profile, Host host) throws BadFile {
    List<Path> patched = new PatchFolders(plugin, profile, List.of()).patchedFiles();
    Declarations declarations = Declarations.of(plugin, Disk.unwatched(), patched);
    requireReadable(patched, declarations);
    Undo undo = new Undo(new PatchFolders(plugin, profile, declarations.found()));
    for (Declaration current : declarations.found()) {
      if (ReportOnly.owner(plugin, declarations, current) == null) {
        undo.unpatch(current);
      }
    }
    for (Path file : patched) {
      Backups backups = new Backups(undo.folders, file);
      byte[] markdown =
          file.toString().endsWith(".md") ? Disk.unwatched().read(file, Limits.JSON_BYTES) : null;
      if (markdown != null) {
        Change change =
            new Change(
                Change.Role.DECLARATION,
                file,
                markdown,
                MarkdownQuotes.original(markdown, backups).getBytes(StandardCharsets.ISO_8859_1));
        if (change.isNeeded()) {
          undo.changes.add(change);
        }
      }
      undo.removeBackups(backups, backups.ours(null), file);
    }
    undo.changes.addAll(undo.removals.values());
    Set<Path> emptied = new HashSet<>();
    for (PatchFolder folder : undo.folders.all()) {
      if (folder.exists && !folder.isLinked() && emptied.add(folder.path)) {
        undo.changes.addAll(VenvBins.removals(folder, host));
        undo.empty(folder);
      }
    }
    if (!undo.changes.isEmpty()
        && !plugin.origin().isSettings()
        && Disk.isRealFolder(plugin.root().resolve(".claude-plugin"))) {
      undo.changes.add(Change.removalIfEmpty(plugin.root().resolve(".claude-plugin")));
    }
    return undo.changes;
  }

  private static void requireReadable(List<Path> patched, Declarations declarations)
      throws BadFile {
    Set<Path> unread = new HashSet<>(patched);
    for (Declaration declaration : declarations.found()) {
      unread.remove(declaration.path());
    }
    for (BadFile problem : declarations.problems()) {
      if (unread.contains(problem.file())) {
        throw problem;
      }
    }
  }

  private void unpatch(Declaration current) throws BadFile {
    Backups backups = new Backups(folders, current.path());
    Original original = Original.of(current, folders, backups);
    Change change =
        new Change(
            Change.Role.DECLARATION,
            current.path(),
            current.text().bytes(),
            original.declaration().text().bytes());
    if (change.isNeeded()) {
      changes.add(change);
    }
    removeBackups(backups, original.backups(), current.path());
    for (Entry entry : current.entries()) {
      PatchFolder folder = folders.namedBy(entry.launch());
      Dispatch.Use use = folder == null ? null : folder.dispatch.in(entry.launch());
      if (folder != null && use != null) {
        // Format 1 kept a hook's bash code in NAME.env.
        named.addAll(
            List.of(folder.path.resolve(use.file()), folder.path.resolve(use.name() + ".env")));
      }
    }
  }

  private void removeBackups(Backups backups, List<String> ours, Path declaration) {
    for (String suffix : ours) {
      removals.put(backups.file(suffix), backups.write(suffix, null));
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

  private void empty(PatchFolder folder) {
    List<Change> files = new ArrayList<>();
    List<Change> last = new ArrayList<>();
    List<Change> subfolders = new ArrayList<>();
    boolean foreign = false;
    for (Path file : Disk.tree(folder.path)) {
      if (Disk.isRealFolder(file)) {
        subfolders.add(Change.removalIfEmpty(file));
      } else if (!named.contains(file) && !folder.isOurs(file)) {
        foreign = true;
      } else if (!removals.containsKey(file)) {
        Change.Role role =
            Files.isExecutable(file) ? Change.Role.EXECUTABLE : Change.Role.GENERATED;
        // The ledger goes last: until then, another run can finish the job.
        (file.equals(folder.path.resolve(Ledger.FILE)) ? last : files)
            .add(new Change(role, file, Disk.readOwn(file), null));
      }
    }
    // Python's caches are known by their sources, so they go first.
    for (int i = 0; i < files.size(); i++) {
      if (files.get(i).file().toString().contains("__pycache__")) {
        files.add(0, files.remove(i));
      }
    }
    if (!files.isEmpty() || !last.isEmpty() || !foreign) {
      changes.addAll(files);
      changes.addAll(last);
      changes.addAll(subfolders);
      changes.add(Change.removalIfEmpty(folder.path));
    }
  }
}
