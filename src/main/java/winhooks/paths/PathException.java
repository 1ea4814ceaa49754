package winhooks.paths;

/** A path that has no single answer. The message names it, the cause and what to do. */
public final class PathException extends Exception {
  PathException(String path, Refusal refusal) {
    super("Cannot convert \"" + visible(path) + "\": " + refusal.getMessage(), refusal);
  }

  private static String visible(String path) {
    return path.replace("\t", "\\t")
        .replace("\r", "\\r")
        .replace("\n", "\\n")
        .replaceAll("\\p{Cntrl}", "?");
  }
}
