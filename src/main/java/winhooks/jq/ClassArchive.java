package winhooks.jq;

import java.util.List;

/** How to build the class-data archive that lets the stand-in start quickly. */
public final class ClassArchive {
  private ClassArchive() {}

  /**
   * The argument lists to run java with, in order, in the jar's folder and with empty stdin. The
   * archive is a static one, because a dynamic one needs a base archive that some runtimes lack. It
   * holds only for that Java, and while the jar keeps its name, size and modification time. The JVM
   * writes it read-only.
   *
   * <p>The jar is also on the boot class path, as in {@code run-jq.sh}, because Java 17 archives no
   * class from the ordinary one when the folder's path has a space.
   */
  public static List<List<String>> steps(String jarName, String archiveName) {
    return List.of(
        List.of(
            "-Xshare:off",
            "-XX:DumpLoadedClassList=" + classList(archiveName),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Xbootclasspath/a:" + jarName,
            "-cp",
            jarName,
            Rehearsal.class.getName()),
        List.of(
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + classList(archiveName),
            "-XX:SharedArchiveFile=" + archiveName,
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-Xbootclasspath/a:" + jarName,
            "-cp",
            jarName));
  }

  private static String classList(String archiveName) {
    return archiveName + ".classes";
  }
}
