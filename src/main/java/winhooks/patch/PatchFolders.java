package winhooks.patch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.Disk;
import winhooks.paths.Spelling;
import winhooks.text.BadFile;
import winhooks.world.Answers;

/** Every place where one plugin may have generated files. */
final class PatchFolders {
  /**
   * The second is for a plugin that ships a {@code _hooks} of its own. The third is for one whose
   * scripts go through the files in its root.
   */
  static final List<String> PLACES = List.of("_hooks", "_win-hooks", ".claude-plugin/_hooks");

  final Plugin plugin;
  private final List<PatchFolder> all = new ArrayList<>();

  /** The last of the places that new files can go to. */
  private final PatchFolder outside;

  PatchFolders(Plugin plugin, Profile profile, List<Declaration> declarations) throws BadFile {
    this.plugin = plugin;
    if (!plugin.origin().isSettings()) {
      for (String place : PLACES) {
        add(
            new PatchFolder(
                plugin, plugin.root().resolve(place), Dispatch.inPlugin(place), declarations));
      }
    }
    Path own = OutsideFolders.of(plugin, profile);
    outside = new PatchFolder(plugin, own, Dispatch.at(Spelling.mixed(own)), declarations);
    add(outside);
    for (Map.Entry<String, Path> named : OutsideFolders.namedIn(declarations, profile).entrySet()) {
      if (!named.getKey().equals(Spelling.mixed(own))) {
        add(new PatchFolder(plugin, named.getValue(), Dispatch.at(named.getKey()), declarations));
      }
    }
  }

  private void add(PatchFolder folder) throws BadFile {
    if (folder.inUse && folder.isLinked()) {
      throw new BadFile(folder.path, "is a link or a file, and nothing is written through it");
    }
    all.add(folder);
  }

  List<PatchFolder> all() {
    return List.copyOf(all);
  }

  /** The one whose wrapper this command names. */
  @Nullable PatchFolder namedBy(Launch launch) {
    for (PatchFolder folder : all) {
      if (folder.inUse && folder.dispatch.in(launch) != null) {
        return folder;
      }
    }
    return null;
  }

  /** Where new files go. A folder that is in use stays so, because an open session runs from it. */
  PatchFolder target(Answers.Listing listing, boolean mayWriteInside) throws BadFile {
    boolean isCodex = plugin.origin() == Plugin.Origin.CODEX;
    if (outside.inUse || plugin.origin().isSettings() || !mayWriteInside) {
      return outside;
    }
    for (PatchFolder folder : all.subList(0, PLACES.size())) {
      if (folder.inUse) {
        return folder;
      }
    }
    if (listing == Answers.Listing.ALL_FILES && !isCodex) {
      return outside;
    }
    PatchFolder hidden = all.get(PLACES.size() - 1);
    if (listing != Answers.Listing.NONE
        && !Disk.isLink(hidden.path.resolveSibling(".").normalize())
        && hidden.isFree()) {
      return hidden;
    }
    for (PatchFolder folder : all.subList(0, PLACES.size() - 1)) {
      if (folder.isFree()) {
        return folder;
      }
    }
    throw new BadFile(
        plugin.root().resolve(PLACES.get(1)),
        "belongs to the plugin, so there is no place for wrappers");
  }

  /** What all their ledgers say. That of a folder in use counts most. */
  Ledger ledger() {
    Ledger ledger = all.get(0).ledger;
    for (PatchFolder folder : all.subList(1, all.size())) {
      if (folder.hasLedger) {
        ledger = folder.inUse ? ledger.plus(folder.ledger) : folder.ledger.plus(ledger);
      }
    }
    return ledger;
  }

  boolean lostALedger() {
    for (PatchFolder folder : all) {
      if (folder.inUse && !folder.hasLedger) {
        return true;
      }
    }
    return false;
  }

  String key(Path declaration) {
    return Spelling.mixed(plugin.root().relativize(declaration));
  }

  /** The files that the ledgers name, as far as they lie inside the plugin. */
  List<Path> patchedFiles() {
    List<Path> files = new ArrayList<>();
    for (String key : ledger().backups().keySet()) {
      try {
        Path file = Disk.within(plugin.root(), plugin.root().resolve(key));
        if (file != null) {
          files.add(file);
        }
      } catch (InvalidPathException e) {
        // No such file can have been patched.
      }
    }
    return files;
  }
}
