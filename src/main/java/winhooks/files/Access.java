package winhooks.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.DosFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Who may read a file that we write. */
final class Access {
  private Access() {}

  /** For a file that is still empty. */
  static void limit(Change change, Path file) throws IOException {
    Path source = change.source();
    if (isPosix(file)) {
      if (change.role() == Change.Role.EXECUTABLE) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
      } else if (change.role() == Change.Role.BACKUP) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      } else if (source != null && Files.exists(source)) {
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(source);
        permissions.add(PosixFilePermission.OWNER_WRITE);
        Files.setPosixFilePermissions(file, permissions);
      }
    } else if (source != null && !source.endsWith("hooks.json")) {
      // A plugin's hooks.json is published, and inherits the same list as our files beside it.
      copyAccessList(source, file);
    }
  }

  private static void copyAccessList(Path source, Path file) {
    AclFileAttributeView from = Files.getFileAttributeView(source, AclFileAttributeView.class);
    AclFileAttributeView to = Files.getFileAttributeView(file, AclFileAttributeView.class);
    try {
      if (from != null
          && to != null
          && !from.getAcl().isEmpty()
          && !from.getAcl().equals(to.getAcl())) {
        to.setAcl(from.getAcl());
      }
    } catch (IOException e) {
      // FAT and some network drives have no such lists, so the original has none either.
    }
  }

  static boolean isReadOnly(Path file) {
    try {
      return isPosix(file)
          ? !Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_WRITE)
          : Files.readAttributes(file, DosFileAttributes.class).isReadOnly();
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
