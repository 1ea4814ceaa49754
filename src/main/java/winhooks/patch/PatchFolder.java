package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Plugin;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.paths.Spelling;
import winhooks.text.BadFile;

/** One folder for a plugin's generated files, as it is now. It need not exist. */
final class PatchFolder {
  static final String RUN_HOOK = "run-hook.cmd";

  final Path path;
  final Dispatch dispatch;
  final boolean exists;

  /** Whether a declaration points here, which makes even a damaged file ours. */
  final boolean inUse;

  final byte @Nullable [] ledgerBytes;
  final Ledger ledger;
  final boolean hasLedger;

  /** Whether it lies in our state folder, where all files are ours. */
  final boolean outside;

  private final Path root;

  PatchFolder(Plugin plugin, Path path, Dispatch dispatch, List<Declaration> declarations)
      throws BadFile {
    this.path = path;
    root = plugin.root();
    boolean settings = plugin.origin().isSettings();
    outside = settings || !path.startsWith(root);
    this.dispatch = dispatch;
    exists = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    inUse = isUsedBy(declarations);
    ledgerBytes = isLinked() ? null : read(Ledger.FILE);
    Ledger found = Ledger.parse(path.resolve(Ledger.FILE), ledgerBytes);
    hasLedger = found != null;
    ledger = found != null ? found : Ledger.empty(settings ? plugin.root().toString() : null);
  }

  private boolean isUsedBy(List<Declaration> declarations) {
    for (Declaration declaration : declarations) {
      if (!outside
          && declaration.kind() == Declaration.Kind.MANIFEST
          && Files.exists(path.resolve(Ledger.FILE))
          && declaration
              .text()
              .content()
              .contains(LinkedSkills.copiesIn(Spelling.mixed(root.relativize(path))))) {
        return true;
      }
      for (Entry entry : declaration.entries()) {
        if (dispatch.in(entry.launch()) != null || dispatch.inCodexForm(entry.launch()) != null) {
          return true;
        }
      }
    }
    return false;
  }

  boolean isLinked() {
    return exists && !Disk.isRealFolder(path);
  }

  /** Whether all that is in it is ours, as after a kill or an update in place. */
  boolean isFree() {
    if (!exists || outside) {
      return true;
    }
    if (isLinked()) {
      return false;
    }
    for (Path file : Disk.tree(path)) {
      if (!Disk.isRealFolder(file) && !isOurs(file)) {
        return false;
      }
    }
    return true;
  }

  /** Whether we wrote a file here, or an interpreter did for one that we wrote. */
  boolean isOurs(Path file) {
    String name = Spelling.mixed(path.relativize(file));
    if (name.endsWith(Marker.TEMPORARY)) {
      return true;
    }
    if (Disk.isLink(file)) {
      return false;
    }
    if (name.contains("__pycache__/")) {
      String module = String.valueOf(file.getFileName()).split("\\.", -1)[0];
      Path source = file.resolveSibling("../" + module + ".py").normalize();
      return Files.exists(source)
          ? isOurs(source)
          : module.startsWith("win_hooks") || module.equals("sitecustomize");
    }
    boolean listed =
        ledger.files().contains(name) || name.equals(RUN_HOOK) || name.equals(Ledger.FILE);
    // A marked file under another name at the top is the user's copy of a wrapper.
    boolean ourName =
        listed
            || name.contains("/")
            || name.equals(VenvBins.LIST)
            || name.equals(Redirects.FILE)
            || WrapperNames.isName(name.split("\\.", -1)[0]);
    return (listed && (inUse || wasInterrupted())) || (ourName && Marker.isIn(Disk.readOwn(file)));
  }

  /**
   * A run that is killed can leave a new file cut off. It then leaves the new declaration beside
   * the old.
   */
  private boolean wasInterrupted() {
    for (String key : ledger.backups().keySet()) {
      try {
        if (Files.exists(Marker.temporary(root.resolve(key)))) {
          return true;
        }
      } catch (InvalidPathException e) {
        // No such file can have been patched.
      }
    }
    return false;
  }

  byte @Nullable [] read(String name) {
    return exists ? Disk.readOwn(path.resolve(name)) : null;
  }

  Change write(String name, String text) throws BadFile {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  Change write(String name, byte @Nullable [] content) throws BadFile {
    Path file = path.resolve(name);
    if (exists && name.contains("/") && !file.equals(Disk.within(path, file))) {
      throw new BadFile(file, "lies behind a link, and nothing is written through it");
    }
    Change.Role role = name.startsWith("tools/") ? Change.Role.EXECUTABLE : Change.Role.GENERATED;
    return new Change(role, file, read(name), content);
  }
}
