package winhooks.patch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.jq.ClassArchive;
import winhooks.machine.Host;
import winhooks.machine.LightJava;
import winhooks.paths.Spelling;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.Resource;

/**
 * The one copy of our jar, and of a bundled Java, outside our plugin's folder. The jq stand-in and
 * automatic runs start from it. So hooks outlive an update or the removal of win-hooks, and no
 * running Java holds a file that an update must replace.
 */
public final class JarCopy {
  private static final Duration ARCHIVE_TIMEOUT = Duration.ofSeconds(40);

  private final Host host;
  private final Disk disk;
  private final Path folder;
  private final Set<Path> whole = new HashSet<>();
  private @Nullable Parts parts;

  /**
   * What the copy consists of.
   *
   * @param copies the source of each copy, by the copy's path
   */
  private record Parts(Path jar, Path java, Map<Path, Path> copies, List<Change> scripts) {}

  public JarCopy(Host host, Profile profile, Disk disk) {
    this.host = host;
    this.disk = disk;
    // Wrappers of format 1 name this folder.
    this.folder = profile.state().resolve("jq");
  }

  /** The bash file that runs jq on Java. */
  public Path launcher() {
    return folder.resolve("jq");
  }

  public Path java() throws BadFile {
    return parts().java;
  }

  public Path copy() throws BadFile {
    return parts().jar;
  }

  /** Whether the stand-in starts as fast as it can. */
  public boolean hasArchive() throws BadFile {
    return Files.exists(folder.resolve(parts().jar.getFileName() + ".jsa"));
  }

  private Parts parts() throws BadFile {
    if (parts != null) {
      return parts;
    }
    Path source = host.jar();
    BasicFileAttributes seen = source == null ? null : Disk.attributes(source);
    if (source == null || seen == null) {
      throw new BadFile(launcher(), "cannot be written, because win-hooks.jar is gone");
    }
    disk.watchTime(source);
    Map<Path, Path> copies = new LinkedHashMap<>();
    Path java = host.java();
    String version = Runtime.version().toString();
    Path bundled = source.resolveSibling("../runtime").normalize();
    BasicFileAttributes modules = Disk.attributes(bundled.resolve("lib/modules"));
    Path program = host.files().getPath("bin", String.valueOf(java.getFileName()));
    if (modules != null && Files.exists(bundled.resolve(program))) {
      version =
          Fingerprint.of(Disk.part(bundled.resolve("release"), 0, 4096)) + "-" + modules.size();
      java = folder.resolve("runtime-" + version).resolve(program);
      copies.put(folder.resolve("runtime-" + version), bundled);
    }
    // A running jar cannot be replaced, and a class archive fits one jar and one Java. So each pair
    // has a name.
    Path jar =
        folder.resolve(
            "win-hooks-"
                + Fingerprint.of(
                    seen.size() + " " + seen.lastModifiedTime().toMillis() + " " + java + version)
                + ".jar");
    copies.put(jar, source);
    parts = new Parts(jar, java, copies, scripts(source, jar, java));
    return parts;
  }

  private List<Change> scripts(Path source, Path jar, Path java) {
    String variables =
        ("win_hooks_java=" + Spelling.word(java) + "\n")
            + ("win_hooks_home=" + Spelling.word(folder) + "\n")
            + ("win_hooks_jar=" + jar.getFileName() + "\n");
    return List.of(
        script("find-java", Resource.script("launcher/find-java")),
        script("java-places.txt", Resource.text("launcher/java-places.txt")),
        script(
            "jq",
            variables + Resource.script("jq/choose-java.sh") + Resource.script("jq/run-jq.sh")),
        // Our own launcher reads this.
        script("current", variables + "win_hooks_source=" + Spelling.word(source) + "\n"));
  }

  private Change script(String name, String text) {
    Path file = folder.resolve(name);
    return new Change(
        Change.Role.GENERATED,
        file,
        Disk.readOwn(file),
        Marker.addTo(name, text).getBytes(StandardCharsets.UTF_8));
  }

  /** The copies that are absent or damaged. They are compared once in a run. */
  private Map<Path, Path> missingCopies() throws BadFile {
    Map<Path, Path> missing = new LinkedHashMap<>();
    for (Map.Entry<Path, Path> copy : parts().copies.entrySet()) {
      if (whole.contains(copy.getKey()) || isWhole(copy.getKey(), copy.getValue())) {
        whole.add(copy.getKey());
      } else {
        missing.put(copy.getKey(), copy.getValue());
      }
    }
    return missing;
  }

  private boolean isWhole(Path copy, Path source) throws BadFile {
    try {
      return Files.isDirectory(copy)
          ? Files.exists(copy.resolve(Scratch.COMPLETE)) && Files.exists(parts().java)
          : Files.mismatch(copy, source) < 0;
    } catch (IOException e) {
      return false;
    }
  }

  private List<Change> changedScripts() throws BadFile {
    List<Change> changed = new ArrayList<>(parts().scripts);
    changed.removeIf(script -> !script.isNeeded());
    return changed;
  }

  /** Null on success. */
  public Transaction.@Nullable Failure install() {
    try {
      for (Map.Entry<Path, Path> copy : missingCopies().entrySet()) {
        Scratch.copy(copy.getValue(), copy.getKey());
        whole.add(copy.getKey());
      }
      List<Change> changes = changedScripts();
      Transaction.Failure failure = Transaction.apply(changes);
      parts = changes.isEmpty() ? parts : null;
      disk.exists(parts().java);
      disk.watchTime(parts().jar);
      disk.watchTime(launcher());
      return failure;
    } catch (IOException e) {
      return new Transaction.Failure(folder, BadFile.describe(e), false);
    } catch (BadFile e) {
      return new Transaction.Failure(e.file(), e.problem(), false);
    }
  }

  /** The archive makes the stand-in start faster, so one that cannot be built is no failure. */
  public void buildArchive() {
    try {
      if (hasArchive()) {
        return;
      }
      Parts copy = parts();
      Path archive = folder.resolve(copy.jar.getFileName() + ".jsa");
      // Another run may be building too. Each has its own draft, and either result will do.
      String draft = archive.getFileName() + "." + ProcessHandle.current().pid() + Marker.TEMPORARY;
      boolean built = true;
      for (List<String> step : ClassArchive.steps(String.valueOf(copy.jar.getFileName()), draft)) {
        List<String> command = new ArrayList<>(List.of(copy.java.toString()));
        command.addAll(step);
        built =
            built
                && host.programs()
                        .run(
                            command,
                            folder,
                            host.withoutJavaOptions().environment(),
                            "",
                            ARCHIVE_TIMEOUT)
                        .status()
                    == 0;
      }
      if (built) {
        Scratch.rename(folder.resolve(draft), archive);
        Scratch.makeWritable(archive);
      }
      Scratch.delete(folder.resolve(draft + ".classes"));
    } catch (IOException | BadFile e) {
      // The next sweep takes the draft away.
    }
  }

  /** Runs a command of ours from the copy, in a Java that no one waits for. */
  public void startInBackground(List<String> arguments) throws BadFile {
    List<String> command = new ArrayList<>(List.of(java().toString()));
    command.addAll(LightJava.options());
    command.addAll(List.of("-jar", String.valueOf(copy().getFileName())));
    command.addAll(arguments);
    Host told =
        host.withoutJavaOptions()
            .withVariable("WIN_HOOKS_JAR", String.valueOf(host.jar()))
            .withVariable("WIN_HOOKS_CWD", host.directory().toString());
    host.programs().startDetached(command, folder, told.environment());
  }

  /** Deletes older copies, as far as no hook is running them. */
  public void sweep() throws BadFile {
    Set<Path> current = new HashSet<>(parts().copies.keySet());
    current.add(folder.resolve(parts().jar.getFileName() + ".jsa"));
    for (Path file : Disk.unwatched().list(folder)) {

      if (isCopy(file) && !current.contains(file) && isIdle(file)) {
        Scratch.delete(file);
      }
    }
  }

  private static boolean isCopy(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith("win-hooks-")
        || name.startsWith("runtime-")
        || name.endsWith(Marker.TEMPORARY);
  }

  /** Windows deletes no program that is running, and such a Java must keep its other files too. */
  private static boolean isIdle(Path file) {
    Path java = file.resolve("bin/java.exe");
    Scratch.delete(java);
    return !Files.exists(java);
  }

  /** Once no hook needs it any more. */
  public void remove() {
    for (Path file : Disk.unwatched().list(folder)) {
      if (isCopy(file) || Marker.isIn(Disk.part(file, 0, 200))) {
        Scratch.delete(file);
      }
    }
    Transaction.apply(List.of(Change.removalIfEmpty(folder)));
  }
}
