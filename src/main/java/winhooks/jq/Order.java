package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import net.thisptr.jackson.jq.internal.misc.JsonNodeComparator;

/** jq's order of values. Unlike jackson-jq's, strings go by code point and -0 equals 0. */
final class Order extends JsonNodeComparator {
  static final Order VALUES = new Order();

  private Order() {}

  static List<String> sortedKeys(JsonNode object) {
    List<String> keys = Values.keys(object);
    keys.sort(Order::compareText);
    return keys;
  }

  @Override
  public int compare(JsonNode left, JsonNode right) {
    if (left.isTextual() && right.isTextual()) {
      return compareText(left.textValue(), right.textValue());
    }
    return super.compare(left, right);
  }

  @Override
  protected int compareNumberNode(JsonNode left, JsonNode right) {
    if (left.isBigDecimal() && right.isBigDecimal()) {
      return left.decimalValue().compareTo(right.decimalValue());
    }
    return left.doubleValue() == right.doubleValue() ? 0 : super.compareNumberNode(left, right);
  }

  private static int compareText(String left, String right) {
    for (int i = 0; i < left.length() && i < right.length(); i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
