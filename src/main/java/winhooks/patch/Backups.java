package winhooks.patch;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Plugin;
import winhooks.machine.Disk;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.Text;

/** Finds out which file beside a declaration is our backup, and which may become it. */
final class Backups {
  /** The second is for plugins that ship a {@code .bak} of their own. */
  static final List<String> SUFFIXES = List.of(".bak", ".win-hooks.bak");

  private final PatchFolder folder;
  private final Path declaration;
  private final Map<String, byte @Nullable []> contents = new HashMap<>();
  private final Map<String, @Nullable Declaration> parsed = new HashMap<>();

  Backups(PatchFolder folder, Path declaration) {
    this.folder = folder;
    this.declaration = declaration;
  }

  /** Git ignores local settings, but would not ignore a backup beside them. */
  Path file(String suffix) {
    String name = declaration.getFileName() + suffix;
    return folder.plugin.origin() == Plugin.Origin.LOCAL_SETTINGS
        ? folder.path.resolve(name)
        : declaration.resolveSibling(name);
  }

  byte @Nullable [] read(String suffix) {
    if (!contents.containsKey(suffix)) {
      contents.put(
          suffix, Disk.isLink(file(suffix)) ? new byte[0] : PatchFolder.read(file(suffix)));
    }
    return contents.get(suffix);
  }

  /** The suffix of the backup that the ledger vouches for. */
  @Nullable String recorded() {
    Ledger.Backup entry = folder.ledger.backups().get(folder.key(declaration));
    byte[] bytes =
        entry == null || !SUFFIXES.contains(entry.suffix()) ? null : read(entry.suffix());
    return entry != null && bytes != null && entry.fingerprints().contains(Fingerprint.of(bytes))
        ? entry.suffix()
        : null;
  }

  /** A name that is not taken. */
  String vacant() throws BadFile {
    for (String suffix : SUFFIXES) {
      if (read(suffix) == null) {
        return suffix;
      }
    }
    throw new BadFile(file(SUFFIXES.get(1)), "is not our backup, and is in its way; move it");
  }

  /** Null when it is absent or does not parse. */
  @Nullable Declaration parse(String suffix, Declaration current) {
    if (!parsed.containsKey(suffix)) {
      parsed.put(suffix, parseAnew(suffix, current));
    }
    return parsed.get(suffix);
  }

  private @Nullable Declaration parseAnew(String suffix, Declaration current) {
    byte[] bytes = read(suffix);
    try {
      return bytes == null ? null : current.with(Text.decode(declaration, bytes));
    } catch (BadFile e) {
      return null;
    }
  }

  /** Notes the backup in the ledger, and returns the change that writes it. */
  Change keep(String suffix, byte[] original) {
    String key = folder.key(declaration);
    String fingerprint = Fingerprint.of(original);
    byte[] old = read(suffix);
    Ledger.Backup entry = folder.ledger.backups().get(key);
    if (entry == null
        || !entry.suffix().equals(suffix)
        || entry.fingerprints().indexOf(fingerprint) != 0) {
      boolean replaces = old != null && !Arrays.equals(old, original);
      List<String> fingerprints =
          old != null && replaces
              ? List.of(fingerprint, Fingerprint.of(old))
              : List.of(fingerprint);
      folder.ledger.backups().put(key, new Ledger.Backup(suffix, fingerprints));
    }
    return new Change(Change.Role.BACKUP, file(suffix), old, original);
  }

  Change remove(String suffix) {
    return new Change(Change.Role.BACKUP, file(suffix), read(suffix), null);
  }
}
