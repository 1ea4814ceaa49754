package winhooks.paths;

import java.nio.file.FileSystem;
import java.nio.file.Path;
import winhooks.shell.Quoting;

/** Absolute paths as generated scripts write them. Off Windows both forms are the path itself. */
public final class Spelling {
  private Spelling() {}

  public static boolean isWindows(FileSystem files) {
    return files.getSeparator().equals("\\");
  }

  /** Turns Git Bash's {@code /c/Users} into {@code c:/Users}, and leaves other text as it is. */
  public static String withDrive(String text) {
    boolean gitBashDrive = text.startsWith("/") && text.startsWith("/", 2);
    return gitBashDrive ? text.charAt(1) + ":" + text.substring(2) : text;
  }

  /** The {@link #posix} form as one bash word. */
  public static String word(Path path) {
    return Quoting.word(posix(path));
  }

  /** {@code C:/Users/ann}, which bash and native programs both open. */
  public static String mixed(Path path) {
    String text = path.toString();
    return isWindows(path.getFileSystem()) ? text.replace('\\', '/') : text;
  }

  /** {@code /c/Users/ann}, the only form that can stand in bash's PATH. */
  public static String posix(Path path) {
    String text = mixed(path);
    return text.startsWith(":", 1)
        ? "/" + Character.toLowerCase(text.charAt(0)) + text.substring(2)
        : text;
  }
}
