package winhooks.patch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.jq.ClassArchive;
import winhooks.machine.Disk;
import winhooks.machine.Host;
import winhooks.machine.LocalMachine;
import winhooks.machine.Spelling;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.Resource;

/**
 * The one copy of the jq stand-in that all plugins use. It lies in the state folder, so that it
 * outlives an update or the removal of win-hooks.
 */
public final class JqStore {
  private static final Duration TIMEOUT = Duration.ofSeconds(40);

  private final Host host;
  private final LocalMachine machine;
  private final Disk disk;
  private final Path folder;
  private @Nullable List<Change> pending;
  private String jarName = "";

  public JqStore(Host host, LocalMachine machine, Profile profile, Disk disk) {
    this.host = host;
    this.machine = machine;
    this.disk = disk;
    this.folder = profile.state().resolve("jq");
  }

  Path launcher() {
    return folder.resolve("jq");
  }

  /** What is left to write. */
  List<Change> changes() throws BadFile {
    if (pending == null) {
      pending = plan();
    }
    return pending;
  }

  private List<Change> plan() throws BadFile {
    Path own = host.jar();
    byte[] jar = own == null ? null : Disk.unwatched().read(own, 64 << 20);
    if (jar == null) {
      throw new BadFile(launcher(), "cannot be written, because win-hooks.jar is gone");
    }
    // A running jar cannot be replaced, and its class archive fits one Java, so each pair has a
    // name.
    jarName =
        "win-hooks-"
            + Fingerprint.of(Fingerprint.of(jar) + host.java() + Runtime.version())
            + ".jar";
    StringJoiner folders = new StringJoiner(" ", "win_hooks_jq_folders=(", ")\n");
    for (Path place : machine.jqFolders()) {
      folders.add(Spelling.word(place));
    }
    String launcher =
        Marker.comment("Starts jq, or its stand-in, for patched hooks.")
            + ("win_hooks_java=" + Spelling.word(host.java()) + "\n")
            + ("win_hooks_home=" + Spelling.word(folder) + "\n")
            + ("win_hooks_jar=" + jarName + "\n")
            + folders
            + Resource.shell("patch/choose-jq.sh")
            + Resource.shell("jq/run-jq.sh");
    String findJava = Marker.comment("") + Resource.shell("patch/find-java");
    disk.exists(host.java());
    List<Change> changes = new ArrayList<>();
    add(changes, jarName, jar);
    add(changes, "find-java", findJava.getBytes(StandardCharsets.UTF_8));
    add(changes, "jq", launcher.getBytes(StandardCharsets.UTF_8));
    return changes;
  }

  private void add(List<Change> changes, String name, byte[] content) {
    Path file = folder.resolve(name);
    Change change = new Change(Change.Role.GENERATED, file, PatchFolder.read(file), content);
    if (change.isNeeded()) {
      changes.add(change);
    }
    if (!name.equals(jarName)) {
      change.watch(disk.watch(), false);
    } else if (!change.isNeeded()) {
      disk.watchTime(file);
    }
  }

  /** Null on success. */
  public Transaction.@Nullable Failure install() {
    List<Change> changes = pending;
    if (changes == null || changes.isEmpty()) {
      return null;
    }
    Transaction.Failure failure = Transaction.apply(changes);
    if (failure == null) {
      pending = List.of();
      for (Change change : changes) {
        if (change.file().endsWith(jarName)) {
          disk.watchTime(change.file());
        } else {
          change.watch(disk.watch(), true);
        }
      }
      buildArchive();
      sweep(false);
    }
    return failure;
  }

  /** The archive only saves time, so the stand-in does without one that cannot be built. */
  private void buildArchive() {
    String draft = jarName + ".jsa" + Marker.TEMPORARY;
    try {
      delete(folder.resolve(draft));
      for (List<String> step : ClassArchive.steps(jarName, draft)) {
        List<String> command = new ArrayList<>(List.of(host.java().toString()));
        command.addAll(step);
        if (host.programs().run(command, folder, host.environment(), "", TIMEOUT).status() != 0) {
          return;
        }
      }
      Path archive = folder.resolve(jarName + ".jsa");
      delete(archive);
      Files.move(folder.resolve(draft), archive, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // The draft is swept away with the older copies.
    }
  }

  /** Once no hook needs it any more. */
  public void remove() {
    sweep(true);
    delete(folder);
  }

  private void sweep(boolean everything) {
    for (Path file : Disk.unwatched().list(folder)) {
      String name = String.valueOf(file.getFileName());
      boolean current = List.of(jarName, jarName + ".jsa", "jq", "find-java").contains(name);
      boolean ours = current || name.startsWith("win-hooks-") || name.endsWith(Marker.TEMPORARY);
      if (ours && (everything || !current)) {
        delete(file);
      }
    }
  }

  private static void delete(Path file) {
    try {
      // Java makes its archives read-only, and Windows deletes no such file.
      if (file.getFileSystem().supportedFileAttributeViews().contains("dos")
          && file.toString().contains(".jsa")) {
        Files.setAttribute(file, "dos:readonly", false);
      }
    } catch (IOException e) {
      // Deleting may work all the same.
    }
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // A hook is running it. The next sweep takes it.
    }
  }
}
