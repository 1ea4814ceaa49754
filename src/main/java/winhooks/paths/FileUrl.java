package winhooks.paths;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code file:} URLs. {@link java.net.URI} refuses the raw spaces that pasted ones have. */
final class FileUrl {
  private static final String SCHEME = "file:";
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  private FileUrl() {}

  static boolean matches(String text) {
    return text.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  static String toPath(String url) throws Refusal {
    String path = decode(url.substring(SCHEME.length()).replaceFirst("[?#][^/]+$", ""));
    return path.replace('\\', '/')
        .replaceFirst("(?i)^(?://localhost)?/*([a-z])[:|](?:/|$)", "$1:/")
        .replaceFirst("^/{4,}", "//");
  }

  private static String decode(String text) throws Refusal {
    StringBuilder decoded = new StringBuilder();
    Matcher escapes = ESCAPES.matcher(text);
    while (escapes.find()) {
      escapes.appendReplacement(decoded, Matcher.quoteReplacement(utf8(escapes.group())));
    }
    return escapes.appendTail(decoded).toString();
  }

  private static String utf8(String escapes) throws Refusal {
    byte[] bytes = HexFormat.of().parseHex(escapes.replace("%", ""));
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new Refusal(escapes + " in the URL is not UTF-8", "Give the path, not its URL");
    }
  }
}
