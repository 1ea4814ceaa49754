package winhooks.text;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, collections and scalars as JSON in ASCII, so that no code page garbles it. Jackson's
 * writer is not used, because loading its classes adds 10% to a first start.
 */
public final class JsonText {
  private JsonText() {}

  public static String line(@Nullable Object value) {
    return write(value, null, true);
  }

  /** For files that people edit: text outside ASCII stays legible. */
  public static String legible(@Nullable Object value) {
    return write(value, null, false);
  }

  public static String pretty(@Nullable Object value) {
    return write(value, "\n", true) + "\n";
  }

  private static String write(@Nullable Object value, @Nullable String margin, boolean ascii) {
    if (value instanceof JsonFields object) {
      return write(object.fields(), margin, ascii);
    }
    String inner = margin == null ? null : margin + "  ";
    if (value instanceof Map<?, ?> map) {
      StringJoiner out = joiner("{", "}", margin);
      for (Map.Entry<?, ?> member : map.entrySet()) {
        out.add(
            quote(member.getKey().toString(), ascii)
                + ": "
                + write(member.getValue(), inner, ascii));
      }
      return out.toString();
    }
    if (value instanceof Collection<?> items) {
      StringJoiner out = joiner("[", "]", margin);
      for (Object item : items) {
        out.add(write(item, inner, ascii));
      }
      return out.toString();
    }
    boolean bare = value == null || value instanceof Number || value instanceof Boolean;
    return bare ? String.valueOf(value) : quote(String.valueOf(value), ascii);
  }

  private static StringJoiner joiner(String open, String close, @Nullable String margin) {
    return margin == null
        ? new StringJoiner(", ", open, close)
        : new StringJoiner("," + margin + "  ", open + margin + "  ", margin + close)
            .setEmptyValue(open + close);
  }

  private static String quote(String text, boolean ascii) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c == '\n') {
        out.append("\\n");
      } else if (c < ' ' || (c > '~' && (ascii || !isLegible(text, i)))) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  /** A whole surrogate pair stays as it is: Python would not join its two escapes again. */
  private static boolean isLegible(String text, int at) {
    char c = text.charAt(at);
    boolean paired =
        Character.isHighSurrogate(c)
            ? Character.isSupplementaryCodePoint(text.codePointAt(at))
            : Character.isSupplementaryCodePoint(text.codePointBefore(at + 1));
    boolean isInvisible =
        Character.isISOControl(c)
            || Character.isSpaceChar(c)
            || Character.getType(c) == Character.FORMAT;
    return Character.isSurrogate(c) ? paired : Character.isDefined(c) && !isInvisible;
  }
}
