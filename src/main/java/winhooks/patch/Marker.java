package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The line by which we know our own files. No other file is ever replaced or deleted. */
final class Marker {
  static final int FORMAT = 1;
  static final String TEMPORARY = ".win-hooks-tmp";
  static final String TEXT = "Written by win-hooks, format ";

  private Marker() {}

  static String comment(String purpose) {
    return "# " + TEXT + FORMAT + ". " + purpose + "\n";
  }

  static boolean isIn(byte @Nullable [] bytes) {
    return bytes != null
        && new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1)
            .contains(TEXT);
  }

  static Path temporary(Path file) {
    return file.resolveSibling(file.getFileName() + TEMPORARY);
  }
}
