package winhooks.run;

import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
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
  private final byte[] registry;
  private final FileTime time;

  /** Looks at the registry before the run reads it, so that a change in between is not missed. */
  StartFile(Profile profile) {
    this.profile = profile;
    BasicFileAttributes seen = Disk.attributes(profile.registry());
    byte[] bytes = Disk.readOwn(profile.registry());
    registry = bytes == null ? new byte[0] : bytes;
    time = seen == null ? FileTime.fromMillis(0) : seen.lastModifiedTime();
  }

  /** The key stands for the launcher's environment, and the reply is what it will print. */
  void write(String key, String reply) {
    String text = key + "\n" + Spelling.mixed(profile.registry()) + "\n" + reply;
    try {
      Scratch.writeDated(profile.state().resolve("registry"), registry, time);
      Transaction.apply(List.of(Change.writing(profile.state().resolve("start"), text)));
    } catch (IOException e) {
      // The next start runs Java again, which is only slower.
    }
  }
}
