package winhooks.patch;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Plugin;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.Text;

/**
 * The backup of one declaration. It lies beside its file, where only the ledger tells it from
 * someone else's. If the plugin's scripts list that folder, it is hidden in {@code .claude-plugin},
 * under a name that shows that it is ours. Format 2 hid every plugin's backup.
 */
final class Backups {
  static final String HIDDEN = "hidden";

  /** The last is for a folder that has a {@code .bak} of its own. */
  static final List<String> SUFFIXES = List.of(HIDDEN, ".bak", ".win-hooks.bak");

  private final PatchFolders folders;
  private final Path declaration;
  private final Map<String, byte @Nullable []> contents = new HashMap<>();
  private final Map<String, @Nullable Declaration> parsed = new HashMap<>();

  Backups(PatchFolders folders, Path declaration) {
    this.folders = folders;
    this.declaration = declaration;
  }

  Path file(String suffix) {
    Plugin plugin = folders.plugin;
    if (suffix.equals(HIDDEN)) {
      return plugin
          .root()
          .resolve(".claude-plugin")
          .resolve("win-hooks." + folders.key(declaration).replace("/", "--") + ".bak");
    }
    String name = declaration.getFileName() + suffix;
    // Git ignores local settings, but would not ignore a backup beside them.
    return plugin.origin() == Plugin.Origin.LOCAL_SETTINGS
        ? folders.all().get(0).path.resolve(name)
        : declaration.resolveSibling(name);
  }

  byte @Nullable [] read(String suffix) {
    if (!contents.containsKey(suffix)) {
      Path file = file(suffix);
      boolean there = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
      contents.put(suffix, !there ? null : Disk.isLink(file) ? new byte[0] : Disk.readOwn(file));
    }
    return contents.get(suffix);
  }

  /**
   * The suffixes of the backups that are ours, the newest first. An upgrade that was killed leaves
   * two.
   */
  List<String> ours(@Nullable Declaration current) {
    List<String> ours = new ArrayList<>();
    if (read(HIDDEN) != null) {
      ours.add(HIDDEN);
    }
    Ledger.Backup entry = folders.ledger().backups().get(folders.key(declaration));
    if (entry != null && !entry.suffix().equals(HIDDEN) && SUFFIXES.contains(entry.suffix())) {
      byte[] bytes = read(entry.suffix());
      if (bytes != null && entry.fingerprints().contains(Fingerprint.of(bytes))) {
        ours.add(entry.suffix());
      }
    }
    if (current != null && ours.isEmpty() && folders.lostALedger()) {
      for (int i = SUFFIXES.size() - 1; ours.isEmpty() && i > 0; i--) {
        if (holdsTheOriginals(SUFFIXES.get(i), current)) {
          ours.add(SUFFIXES.get(i));
        }
      }
    }
    return ours;
  }

  /**
   * Without a ledger, a backup is ours when it holds the commands that our wrappers are named for.
   */
  private boolean holdsTheOriginals(String suffix, Declaration current) {
    Declaration candidate = parse(suffix, current);
    boolean any = false;
    for (Entry entry : current.entries()) {
      PatchFolder folder = folders.namedBy(entry.launch());
      Dispatch.Use use = folder == null ? null : folder.dispatch.in(entry.launch());
      if (use != null && WrapperNames.owner(use.name(), entry, candidate) == null) {
        return false;
      }
      any |= use != null;
    }
    return any;
  }

  /** Where the backup is to lie, given those that are ours now. */
  String place(List<String> ours, boolean hides) throws BadFile {
    boolean canHide =
        !folders.plugin.origin().isSettings()
            && !Disk.isLink(file(HIDDEN).resolveSibling(".").normalize());
    if (canHide && hides) {
      return HIDDEN;
    }
    List<String> beside = SUFFIXES.subList(1, SUFFIXES.size());
    for (String suffix : beside) {
      if (Collections.disjoint(ours, beside) ? read(suffix) == null : ours.contains(suffix)) {
        return suffix;
      }
    }
    if (canHide) {
      return HIDDEN;
    }
    throw new BadFile(file(SUFFIXES.get(2)), "is not our backup, and is in its way; move it");
  }

  /** Null when it is absent or does not parse. */
  @Nullable Declaration parse(String suffix, Declaration current) {
    if (!parsed.containsKey(suffix)) {
      byte[] bytes = read(suffix);
      try {
        parsed.put(suffix, bytes == null ? null : current.with(Text.decode(declaration, bytes)));
      } catch (BadFile e) {
        parsed.put(suffix, null);
      }
    }
    return parsed.get(suffix);
  }

  /** The ledger's entry for a backup that is about to hold these bytes. */
  Ledger.Backup entry(String suffix, byte[] original) {
    String fingerprint = Fingerprint.of(original);
    Ledger.Backup known = folders.ledger().backups().get(folders.key(declaration));
    if (known != null
        && known.suffix().equals(suffix)
        && known.fingerprints().indexOf(fingerprint) == 0) {
      return known;
    }
    byte[] old = read(suffix);
    boolean replaces = old != null && !Arrays.equals(old, original);
    return new Ledger.Backup(
        suffix,
        old != null && replaces ? List.of(fingerprint, Fingerprint.of(old)) : List.of(fingerprint));
  }

  Change write(String suffix, byte @Nullable [] content) {
    return new Change(Change.Role.BACKUP, file(suffix), read(suffix), content).quoting(declaration);
  }
}
