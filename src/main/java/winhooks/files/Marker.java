package winhooks.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The line by which we know our own files. No other file is ever replaced or deleted. */
public final class Marker {
  /** The version of everything that is stored: wrappers, ledgers and state. */
  public static final int FORMAT = 4;

  public static final String TEMPORARY = ".win-hooks-tmp";

  private static final String PREFIX = "Written by win-hooks, format ";
  public static final String TEXT = PREFIX + FORMAT + ".";

  private Marker() {}

  /** Puts the marker into a script as its first comment, after any {@code #!} line. */
  public static String addTo(String fileName, String script) {
    int start = script.startsWith("#!") ? script.indexOf('\n') + 1 : 0;
    return script.substring(0, start)
        + commentSign(fileName)
        + TEXT
        + " Edits are overwritten.\n"
        + script.substring(start);
  }

  public static String commentSign(String fileName) {
    return fileName.endsWith(".cjs") || fileName.endsWith(".mjs") ? "// " : "# ";
  }

  /** Whether the marker of any format stands in the first 200 bytes. */
  public static boolean isIn(byte @Nullable [] bytes) {
    return bytes != null
        && new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1)
            .contains(PREFIX);
  }

  public static boolean isCurrent(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1)
        .contains(TEXT);
  }

  public static Path temporary(Path file) {
    return file.resolveSibling(file.getFileName() + TEMPORARY);
  }
}
