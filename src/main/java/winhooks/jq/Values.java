package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.misc.JsonNodeUtils;

/** Makes JSON values, and checks their types on behalf of builtins. */
final class Values {
  private static final int QUOTED_LENGTH = 14;
  private static final int REPLACEMENT = 0xfffd;

  private Values() {}

  static JsonNode text(String text) {
    return TextNode.valueOf(text);
  }

  static ArrayNode array() {
    return JsonNodeFactory.instance.arrayNode();
  }

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static List<String> keys(JsonNode object) {
    List<String> keys = new ArrayList<>(object.size());
    for (Map.Entry<String, JsonNode> entry : object.properties()) {
      keys.add(entry.getKey());
    }
    return keys;
  }

  /** Replaces each half of a surrogate pair that stands alone, as UTF-8 cannot hold it. */
  static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        StringBuilder mended = new StringBuilder();
        text.codePoints().forEach(c -> mended.appendCodePoint(scalar(c)));
        return mended.toString();
      }
    }
    return text;
  }

  static int scalar(int codePoint) {
    boolean surrogate =
        codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    return surrogate || !Character.isValidCodePoint(codePoint) ? REPLACEMENT : codePoint;
  }

  static String requireText(JsonNode value, String complaint) throws JsonQueryException {
    require(value.isTextual(), value, complaint);
    return value.textValue();
  }

  static double requireNumber(JsonNode value) throws JsonQueryException {
    require(value.isNumber(), value, "number required");
    return value.doubleValue();
  }

  static void require(boolean holds, JsonNode value, String complaint) throws JsonQueryException {
    if (!holds) {
      throw error(value, complaint);
    }
  }

  /** An error in jq's words, such as {@code number (1) has no keys}. */
  static JsonQueryException error(JsonNode value, String complaint) {
    String json = JsonText.COMPACT.of(value);
    String shown =
        json.length() > QUOTED_LENGTH
            ? wellFormed(json.substring(0, QUOTED_LENGTH - 3)) + "..."
            : json;
    return new JsonQueryException(JsonNodeUtils.typeOf(value) + " (" + shown + ") " + complaint);
  }
}
