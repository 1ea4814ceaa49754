package winhooks.patch;

import winhooks.reach.FolderListing;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.Disk;
import winhooks.paths.Spelling;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;

/** Every place where one plugin may have generated files. */
final class PatchFolders {
  /**
   * The second is for a plugin that ships a {@code _hooks} of its own. The third is for one whose
   * scripts go through the files in its root.
   */
  private static final List<String> PLACES =
      List.of("_hooks", "_win-hooks", ".claude-plugin/_hooks");

  final Plugin plugin;
  private final List<PatchFolder> all = new ArrayList<>();

  PatchFolders(Plugin plugin, Profile profile, List<Declaration> declarations) throws BadFile {
    this.plugin = plugin;
    for (Path path : places(plugin, profile)) {
      PatchFolder folder = new PatchFolder(plugin, path, declarations);
      if (folder.inUse && folder.isLinked()) {
        throw new BadFile(path, "is a link or a file, and nothing is written through it");
      }
      all.add(folder);
    }
  }

  /**
   * The last place is outside the plugin. Wrappers for settings have no other, which keeps them out
   * of the project and its commits.
   */
  private static List<Path> places(Plugin plugin, Profile profile) {
    if (plugin.origin().isSettings()) {
      return List.of(outside(ofSettings(profile), plugin.settingsFile()));
    }
    List<Path> places = new ArrayList<>();
    for (String place : PLACES) {
      places.add(plugin.root().resolve(place));
    }
    places.add(outside(profile.state().resolve("plugins"), plugin.root()));
    return places;
  }

  private static Path outside(Path parent, Path owner) {
    return parent.resolve(Fingerprint.of(owner.toString().toLowerCase(Locale.ROOT)) + "_hooks");
  }

  static Path ofSettings(Profile profile) {
    return profile.state().resolve("settings");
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
  PatchFolder target(FolderListing.Depth listing) throws BadFile {
    PatchFolder outside = all.get(all.size() - 1);
    if (outside.inUse || all.size() == 1 || listing == FolderListing.Depth.ALL) {
      return outside;
    }
    PatchFolder hidden = all.get(all.size() - 2);
    if (hidden.inUse
        || (listing == FolderListing.Depth.ROOT
            && !Disk.isLink(hidden.path.resolveSibling(".").normalize())
            && hidden.isFree())) {
      return hidden;
    }
    for (PatchFolder folder : all) {
      if (folder.inUse) {
        return folder;
      }
    }
    for (PatchFolder folder : all.subList(0, 2)) {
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
