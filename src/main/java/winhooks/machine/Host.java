package winhooks.machine;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import winhooks.paths.Spelling;

/**
 * Everything that a run takes from outside.
 *
 * @param directory where the user is, which is the project
 * @param java the Java that is running
 * @param jar our own jar; null when the classes run from a folder
 */
public record Host(
    FileSystem files,
    Map<String, String> environment,
    Path directory,
    Programs programs,
    Path java,
    @Nullable Path jar) {

  /** These hold options for the user's own Java programs, which may clash with ours. */
  static final List<String> JAVA_OPTIONS =
      List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS");

  public static Host current() {
    FileSystem files = FileSystems.getDefault();
    boolean windows = Spelling.isWindows(files);
    Map<String, String> environment =
        windows ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new TreeMap<>();
    environment.putAll(System.getenv());
    // The launcher starts Java beside the jar, and says where the user was.
    String directory = environment.getOrDefault("WIN_HOOKS_CWD", "");
    // It may start a copy of the jar, and then names the original.
    String classPath =
        environment.getOrDefault("WIN_HOOKS_JAR", System.getProperty("java.class.path"));
    classPath = windows ? Spelling.withDrive(classPath) : classPath;
    boolean oneJar = classPath.endsWith(".jar") && !classPath.contains(windows ? ";" : ":");
    return new Host(
        files,
        Collections.unmodifiableMap(environment),
        directory(files, windows ? Spelling.withDrive(directory) : directory),
        new Processes(),
        files.getPath(System.getProperty("java.home"), "bin", windows ? "java.exe" : "java"),
        oneJar ? files.getPath(classPath).toAbsolutePath() : null);
  }

  private static Path directory(FileSystem files, String name) {
    try {
      return files.getPath(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      return files.getPath("").toAbsolutePath();
    }
  }

  public Host with(Map<String, String> otherEnvironment, Path otherDirectory) {
    return new Host(files, otherEnvironment, otherDirectory, programs, java, jar);
  }

  public Host withVariable(String name, String value) {
    Map<String, String> changed = copyOfEnvironment();
    changed.put(name, value);
    return with(changed, directory);
  }

  public Host without(String... names) {
    Map<String, String> changed = copyOfEnvironment();
    for (String name : names) {
      changed.remove(name);
    }
    return with(changed, directory);
  }

  public Host withoutJavaOptions() {
    return without(JAVA_OPTIONS.toArray(String[]::new));
  }

  private Map<String, String> copyOfEnvironment() {
    Map<String, String> copy =
        isWindows() ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new TreeMap<>();
    copy.putAll(environment);
    return copy;
  }

  public boolean isWindows() {
    return Spelling.isWindows(files);
  }

  /** Null when it is not set, or empty. */
  public @Nullable String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? null : value;
  }

  /** The absolute path in a variable, or null. */
  public @Nullable Path pathIn(String variable) {
    return absolute(variable(variable));
  }

  /** Null for a relative path, since nothing may be taken from the current directory. */
  public @Nullable Path absolute(@Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      Path path = files.getPath(isWindows() ? Spelling.withDrive(text.replace("\"", "")) : text);
      return path.isAbsolute() ? path.normalize() : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** A path that the user gave, which may be relative or start with a tilde. */
  public Path resolve(String text) {
    if (text.startsWith("~/") || text.startsWith("~\\")) {
      return home().resolve(text.substring(2)).normalize();
    }
    return directory.resolve(isWindows() ? Spelling.withDrive(text) : text).normalize();
  }

  public Path home() {
    Path home = pathIn(isWindows() ? "USERPROFILE" : "HOME");
    if (home == null) {
      home = pathIn(isWindows() ? "HOME" : "USERPROFILE");
    }
    return home != null ? home : files.getPath(System.getProperty("user.home"));
  }
}
