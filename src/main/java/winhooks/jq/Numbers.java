package winhooks.jq;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.math.BigDecimal;

/** jq's numbers are doubles, but a long integer keeps its digits until it is computed with. */
final class Numbers {
  private static final int EXACT_DIGITS = 15;

  private Numbers() {}

  static JsonNode of(double value) {
    boolean small = value == (int) value && Double.compare(value, -0.0) != 0;
    return small ? IntNode.valueOf((int) value) : DoubleNode.valueOf(value);
  }

  static JsonNode integer(String digits) {
    return digits.length() > EXACT_DIGITS
        ? new DecimalNode(new BigDecimal(digits))
        : of(Double.parseDouble(digits));
  }

  /**
   * As jq 1.7 does, this keeps 1.10 and 0.00001 as they are written, until they are computed with.
   */
  static JsonNode fraction(String digits) {
    double value = Double.parseDouble(digits);
    return Double.isFinite(value) && value != 0
        ? new Literal(value, new BigDecimal(digits).toString())
        : of(value);
  }

  private static final class Literal extends DoubleNode {
    private final String spelling;

    Literal(double value, String spelling) {
      super(value);
      this.spelling = spelling;
    }
  }

  static String text(JsonNode number) {
    if (number instanceof Literal literal) {
      return literal.spelling;
    }
    if (number.isInt() || number.isBigDecimal()) {
      return number.asText();
    }
    double value = number.doubleValue();
    if (Double.isNaN(value)) {
      return "null";
    }
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    return sign + magnitude(Math.min(Math.abs(value), Double.MAX_VALUE));
  }

  private static String magnitude(double value) {
    // Double.toString of Java 17 sometimes gives more digits than it takes to name the value.
    BigDecimal shortest = new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
    String digits = shortest.unscaledValue().toString();
    int exponent = digits.length() - shortest.scale() - 1;
    if (exponent >= -4 && exponent < digits.length() + EXACT_DIGITS) {
      return shortest.toPlainString();
    }
    return digits.charAt(0)
        + (digits.length() > 1 ? "." + digits.substring(1) : "")
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
