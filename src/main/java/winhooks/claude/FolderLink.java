package winhooks.claude;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;

/**
 * A link to a folder, which Git for Windows has checked out as a file that holds the target's path.
 */
final class FolderLink {
  private static final int LONGEST = 260;

  private FolderLink() {}

  /**
   * The folder in the plugin or its marketplace that a link names. The link itself when that folder
   * is not there, and null for anything that is no such link.
   */
  static @Nullable Path target(Plugin plugin, Path link) {
    BasicFileAttributes seen =
        String.valueOf(link.getFileName()).contains(".") ? null : Disk.attributes(link);
    String text =
        seen != null && seen.isRegularFile() && seen.size() < LONGEST
            ? new String(Disk.part(link, 0, LONGEST), StandardCharsets.UTF_8)
            : "";
    if (text.isEmpty() || !text.matches("[\\p{L}\\p{N}._@-][\\p{L}\\p{N}._@/ -]*")) {
      return null;
    }
    Path inPlugin = Disk.within(plugin.root(), link.resolveSibling(text));
    if (inPlugin != null && Files.isDirectory(inPlugin)) {
      return inPlugin;
    }
    Plugin.Listing listing = plugin.listing();
    Path source = listing == null ? null : listing.source();
    if (listing != null && source != null) {
      Path marketplace = listing.marketplace().path().resolve("../..").normalize();
      Path shared =
          Disk.within(
              marketplace, source.resolve(plugin.root().relativize(link)).resolveSibling(text));
      if (shared != null && Files.isDirectory(shared)) {
        return shared;
      }
    }
    return text.startsWith("../") ? link : null;
  }
}
