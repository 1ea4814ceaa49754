package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.StringJoiner;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** Builtins that make or search strings. Positions count code points. */
final class StringBuiltins {
  private StringBuiltins() {}

  static @Nullable Function find(String signature) {
    return switch (signature) {
      case "tostring/0", "@text/0" -> Functions.ofInput(in -> Values.text(JsonText.plain(in)));
      case "tojson/0", "@json/0" -> Functions.ofInput(in -> Values.text(JsonText.COMPACT.of(in)));
      case "fromjson/0" ->
          Functions.ofInput(
              in -> JsonReader.one(Values.requireText(in, "only strings can be parsed")));
      case "ascii_downcase/0" -> Functions.ofInput(in -> shiftLetters(in, 'A', 'a'));
      case "ascii_upcase/0" -> Functions.ofInput(in -> shiftLetters(in, 'a', 'A'));
      case "implode/0" -> Functions.ofInput(StringBuiltins::implode);
      case "trim/0" -> Functions.ofInput(in -> trim(in, true, true));
      case "ltrim/0" -> Functions.ofInput(in -> trim(in, true, false));
      case "rtrim/0" -> Functions.ofInput(in -> trim(in, false, true));
      case "join/1" -> Functions.ofInputAndArgument(StringBuiltins::join);
      case "_positions/1" ->
          Functions.ofInputAndArgument((in, part) -> positions(in.asText(), part.asText()));
      default -> null;
    };
  }

  private static JsonNode shiftLetters(JsonNode value, char from, char to)
      throws JsonQueryException {
    char[] letters = Values.requireText(value, "is not a string").toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= from && letters[i] < from + 26) {
        letters[i] = (char) (letters[i] - from + to);
      }
    }
    return Values.text(new String(letters));
  }

  private static JsonNode implode(JsonNode codePoints) throws JsonQueryException {
    Values.require(codePoints.isArray(), codePoints, "cannot be imploded, as it is not an array");
    StringBuilder text = new StringBuilder();
    for (JsonNode codePoint : codePoints) {
      text.appendCodePoint(Values.scalar((int) Values.requireNumber(codePoint)));
    }
    return Values.text(text.toString());
  }

  private static JsonNode trim(JsonNode value, boolean left, boolean right)
      throws JsonQueryException {
    String text = Values.requireText(value, "cannot be trimmed, as it is not a string");
    int start = 0;
    int end = text.length();
    while (left && start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (right && start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return Values.text(text.substring(start, end));
  }

  private static boolean isSpace(char c) {
    return (c >= '\t' && c <= '\r') || c == 0x85 || Character.isSpaceChar(c);
  }

  private static JsonNode join(JsonNode items, JsonNode separator) throws JsonQueryException {
    Values.require(items.isContainerNode(), items, "cannot be iterated over");
    boolean separated = items.size() > 1 && !separator.isNull();
    StringJoiner joined =
        new StringJoiner(separated ? Values.requireText(separator, "cannot be a separator") : "");
    for (JsonNode item : items) {
      Values.require(item.isValueNode(), item, "cannot be joined");
      joined.add(item.isNull() ? "" : JsonText.plain(item));
    }
    return Values.text(joined.toString());
  }

  private static JsonNode positions(String text, String part) {
    ArrayNode positions = Values.array();
    for (int i = text.indexOf(part); i >= 0 && !part.isEmpty(); i = text.indexOf(part, i + 1)) {
      positions.add(text.codePointCount(0, i));
    }
    return positions;
  }
}
