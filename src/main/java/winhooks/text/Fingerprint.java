package winhooks.text;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Sixteen hex digits that tell contents apart: 64-bit FNV-1a, mixed once more so that the leading
 * digits depend on every byte. Stored in wrapper names and ledgers, so it must never change. It is
 * no defence against forgery; the JDK's digests take too long to load.
 */
public final class Fingerprint {
  private Fingerprint() {}

  public static String of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  public static String of(byte[] bytes) {
    long hash = 0xcbf29ce484222325L;
    for (byte b : bytes) {
      hash = (hash ^ (b & 0xff)) * 0x100000001b3L;
    }
    return HexFormat.of().toHexDigits((hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L);
  }

  /** The checksum that {@code hooks/record.js} works out too. */
  public static String forTheMod(String text) {
    return Integer.toHexString(text.hashCode());
  }
}
