package winhooks.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The ways in which editors and shells on Windows save text. */
public enum Encoding {
  UTF_8("UTF-8", StandardCharsets.UTF_8, false),
  UTF_8_BOM("UTF-8 with a byte-order mark", StandardCharsets.UTF_8, true),
  UTF_16LE_BOM("UTF-16", StandardCharsets.UTF_16LE, true),
  UTF_16BE_BOM("UTF-16", StandardCharsets.UTF_16BE, true),
  UTF_16LE("UTF-16", StandardCharsets.UTF_16LE, false),
  UTF_16BE("UTF-16", StandardCharsets.UTF_16BE, false);

  private final String label;
  final Charset charset;
  final boolean marked;

  Encoding(String label, Charset charset, boolean marked) {
    this.label = label;
    this.charset = charset;
    this.marked = marked;
  }

  /** JSON starts with an ASCII character, so UTF-16 shows even without its mark. */
  static Encoding of(byte[] bytes) {
    int first = bytes.length > 1 ? bytes[0] & 0xff : -1;
    int second = bytes.length > 1 ? bytes[1] & 0xff : -1;
    if (first == 0xef && second == 0xbb && bytes.length > 2 && (bytes[2] & 0xff) == 0xbf) {
      return UTF_8_BOM;
    }
    if (first == 0xff && second == 0xfe) {
      return UTF_16LE_BOM;
    }
    if (first == 0xfe && second == 0xff) {
      return UTF_16BE_BOM;
    }
    if (first > 0 && second == 0) {
      return UTF_16LE;
    }
    return first == 0 && second > 0 ? UTF_16BE : UTF_8;
  }

  public String label() {
    return label;
  }
}
