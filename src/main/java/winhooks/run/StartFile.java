package winhooks.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.paths.Spelling;

/**
 * What the awaited start compares, in constant time, to learn that no plugin was installed or
 * updated.
 */
final class StartFile {
  private final Profile profile;

  private final @Nullable FileTime time;

  /** Looks at the registry before the run reads it, so that a change in between is not missed. */
  StartFile(Profile profile) {
    this.profile = profile;
    BasicFileAttributes seen = Disk.attributes(profile.registry());
    time = seen == null ? null : seen.lastModifiedTime();
  }

  /** The key stands for the launcher's environment, and the reply is what it will print. */
  void write(String key, String reply) {
    String text = key + "\n" + Spelling.mixed(profile.registry()) + "\n" + reply;
    try {
      Path stamp = profile.state().resolve("registry");
      if (time == null) {
        Scratch.delete(stamp);
      } else {
        Scratch.writeStamp(stamp, time);
      }
      Transaction.apply(List.of(Change.writing(profile.state().resolve("start"), text)));
    } catch (IOException e) {
      // The next start runs Java again, which is only slower.
    }
  }

  /** Whether the last start had this environment, and this version of win-hooks. */
  boolean hasKey(@Nullable String key) {
    byte[] bytes = Disk.readOwn(profile.state().resolve("start"));
    return bytes != null && new String(bytes, StandardCharsets.UTF_8).startsWith(key + "\n");
  }
}
