package winhooks.machine;

import java.nio.file.Path;

/** Absolute paths as generated scripts write them. Off Windows both forms are the path itself. */
public final class Spelling {
  private Spelling() {}

  /** {@code C:/Users/ann}, which bash and native programs both open. */
  public static String mixed(Path path) {
    String text = path.toString();
    return path.getFileSystem().getSeparator().equals("\\") ? text.replace('\\', '/') : text;
  }

  /** {@code /c/Users/ann}, the only form that can stand in bash's PATH. */
  public static String posix(Path path) {
    String text = mixed(path);
    return text.startsWith(":", 1)
        ? "/" + Character.toLowerCase(text.charAt(0)) + text.substring(2)
        : text;
  }
}
