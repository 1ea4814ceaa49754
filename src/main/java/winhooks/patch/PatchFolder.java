package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.machine.Disk;
import winhooks.machine.Spelling;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.Limits;

/** The folder of one plugin's generated files, with its ledger. */
final class PatchFolder {
  static final String RUN_HOOK = "run-hook.cmd";

  /** The second is for plugins that ship a {@code _hooks} of their own. */
  private static final List<String> NAMES = List.of("_hooks", "_win-hooks");

  final Plugin plugin;
  final Path path;
  final Dispatch dispatch;
  final boolean exists;

  /** Whether a declaration points here, which makes even a damaged file ours. */
  final boolean inUse;

  final byte @Nullable [] ledgerBytes;
  final Ledger ledger;
  final boolean hasLedger;

  private PatchFolder(Plugin plugin, Path path, List<Declaration> declarations) throws BadFile {
    boolean settings = plugin.origin().isSettings();
    this.plugin = plugin;
    this.path = path;
    dispatch = settings ? Dispatch.at(path) : Dispatch.inPlugin(String.valueOf(path.getFileName()));
    exists = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    inUse = isUsedBy(declarations);
    ledgerBytes = isLinked() ? null : read(Ledger.FILE);
    Ledger found = Ledger.parse(path.resolve(Ledger.FILE), ledgerBytes);
    hasLedger = found != null;
    ledger = found != null ? found : Ledger.empty(settings ? plugin.root().toString() : null);
  }

  static PatchFolder of(Plugin plugin, Profile profile, List<Declaration> declarations)
      throws BadFile {
    PatchFolder free = null;
    for (Path path : places(plugin, profile)) {
      PatchFolder folder = new PatchFolder(plugin, path, declarations);
      if (folder.inUse && folder.isLinked()) {
        throw new BadFile(path, "is a link or a file, and nothing is written through it");
      }
      if (folder.inUse || (folder.hasLedger && folder.isFree())) {
        return folder;
      }
      free = free == null && folder.isFree() ? folder : free;
      if (free != null && !mentionsOtherName(declarations) && !folder.exists) {
        return free;
      }
    }
    if (free == null) {
      throw new BadFile(
          plugin.root().resolve(NAMES.get(1)),
          "belongs to the plugin, so there is no place for wrappers");
    }
    return free;
  }

  /** Every place that may hold something of ours. */
  static List<PatchFolder> all(Plugin plugin, Profile profile, List<Declaration> declarations)
      throws BadFile {
    List<PatchFolder> folders = new ArrayList<>();
    for (Path path : places(plugin, profile)) {
      PatchFolder folder = new PatchFolder(plugin, path, declarations);
      if (folder.exists && !folder.isLinked()) {
        folders.add(folder);
      }
    }
    return folders;
  }

  /** Wrappers for settings stay out of the project, and so out of its commits. */
  private static List<Path> places(Plugin plugin, Profile profile) {
    if (plugin.origin().isSettings()) {
      String name = Fingerprint.of(plugin.settingsFile().toString().toLowerCase(Locale.ROOT));
      return List.of(ofSettings(profile).resolve(name + "_hooks"));
    }
    return List.of(plugin.root().resolve(NAMES.get(0)), plugin.root().resolve(NAMES.get(1)));
  }

  static Path ofSettings(Profile profile) {
    return profile.state().resolve("settings");
  }

  private static boolean mentionsOtherName(List<Declaration> declarations) {
    for (Declaration declaration : declarations) {
      if (declaration.text().content().contains(NAMES.get(1))) {
        return true;
      }
    }
    return false;
  }

  private boolean isUsedBy(List<Declaration> declarations) {
    for (Declaration declaration : declarations) {
      for (Handler handler : declaration.handlers()) {
        if (dispatch.in(handler) != null) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isLinked() {
    return exists
        && (Disk.isLink(path) || !Files.isDirectory(path) || Disk.isLink(path.resolve("bin")));
  }

  /** Whether all that is in it is ours, as after a kill or an update in place. */
  private boolean isFree() {
    if (!exists || plugin.origin().isSettings()) {
      return true;
    }
    if (isLinked()) {
      return false;
    }
    for (Path file : files()) {
      if (!file.toString().endsWith(Marker.TEMPORARY) && !Marker.isIn(read(file))) {
        return false;
      }
    }
    return true;
  }

  /** Its files, and those of its {@code bin}. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(standIns());
    for (Path file : exists ? Disk.unwatched().list(path) : List.<Path>of()) {
      if (!file.endsWith("bin") || !Files.isDirectory(file)) {
        files.add(file);
      }
    }
    return files;
  }

  List<Path> standIns() {
    return exists ? Disk.unwatched().list(path.resolve("bin")) : List.of();
  }

  byte @Nullable [] read(String name) {
    return exists ? read(path.resolve(name)) : null;
  }

  /** A file that cannot be read counts as empty, and so as damaged. */
  static byte @Nullable [] read(Path file) {
    try {
      return Disk.unwatched().read(file, Limits.JSON_BYTES);
    } catch (BadFile e) {
      return new byte[0];
    }
  }

  Change write(String name, String text, Change.Role role) {
    return new Change(role, path.resolve(name), read(name), text.getBytes(StandardCharsets.UTF_8));
  }

  String key(Path declaration) {
    return Spelling.mixed(plugin.root().relativize(declaration));
  }

  /** The files that the ledger names, as far as they lie inside the plugin. */
  List<Path> patchedFiles() {
    List<Path> files = new ArrayList<>();
    for (String key : ledger.backups().keySet()) {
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
