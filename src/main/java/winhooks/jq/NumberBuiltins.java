package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.DoubleUnaryOperator;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.operators.BinaryOperator;
import net.thisptr.jackson.jq.internal.operators.MinusOperator;
import net.thisptr.jackson.jq.internal.operators.MultiplyOperator;
import net.thisptr.jackson.jq.internal.operators.PlusOperator;
import org.jspecify.annotations.Nullable;

/** Arithmetic in doubles. jackson-jq computes with longs where it can, and they overflow. */
final class NumberBuiltins {
  private NumberBuiltins() {}

  static @Nullable Function find(String signature) {
    return switch (signature) {
      case "_plus/2" -> operator(Double::sum, new PlusOperator());
      case "_minus/2" -> operator((a, b) -> a - b, new MinusOperator());
      case "_multiply/2" -> multiplication();
      case "_double/0" -> Functions.ofInput(in -> ifNumber(in, x -> x));
      case "_index/0" -> Functions.ofInput(in -> ifNumber(in, NumberBuiltins::truncate));
      case "_negate/0" -> Functions.ofInput(NumberBuiltins::negate);
      case "tonumber/0" -> Functions.ofInput(NumberBuiltins::toNumber);
      case "floor/0" -> unary(Math::floor);
      case "ceil/0" -> unary(Math::ceil);
      case "round/0" -> unary(NumberBuiltins::round);
      case "trunc/0" -> unary(NumberBuiltins::truncate);
      case "fabs/0" -> unary(Math::abs);
      case "sqrt/0" -> unary(Math::sqrt);
      case "log/0" -> unary(Math::log);
      case "log2/0" -> unary(NumberBuiltins::log2);
      case "log10/0" -> unary(Math::log10);
      case "exp/0" -> unary(Math::exp);
      case "exp2/0" -> unary(x -> Math.pow(2, x));
      case "exp10/0" -> unary(x -> Math.pow(10, x));
      case "sin/0" -> unary(Math::sin);
      case "cos/0" -> unary(Math::cos);
      case "tan/0" -> unary(Math::tan);
      case "asin/0" -> unary(Math::asin);
      case "acos/0" -> unary(Math::acos);
      case "atan/0" -> unary(Math::atan);
      case "pow/2" -> binary(Math::pow);
      case "fmod/2" -> binary((a, b) -> a % b);
      default -> null;
    };
  }

  private interface Operation {
    double apply(double left, double right);
  }

  private static Function operator(Operation onNumbers, BinaryOperator onOthers) {
    var mapper = Scope.newEmptyScope().getObjectMapper();
    return Functions.ofOperands(
        (left, right) ->
            left.isNumber() && right.isNumber()
                ? Numbers.of(onNumbers.apply(left.doubleValue(), right.doubleValue()))
                : onOthers.apply(mapper, left, right));
  }

  private static Function multiplication() {
    var mapper = Scope.newEmptyScope().getObjectMapper();
    return Functions.ofOperands(
        (left, right) -> {
          if (left.isNumber() && right.isNumber()) {
            return Numbers.of(left.doubleValue() * right.doubleValue());
          }
          JsonNode text = left.isTextual() ? left : right;
          JsonNode times = left.isTextual() ? right : left;
          return text.isTextual() && times.isNumber() && times.doubleValue() >= 0
              ? Values.text(text.textValue().repeat((int) times.doubleValue()))
              : new MultiplyOperator().apply(mapper, left, right);
        });
  }

  private static JsonNode ifNumber(JsonNode value, DoubleUnaryOperator operation) {
    return value.isNumber() ? Numbers.of(operation.applyAsDouble(value.doubleValue())) : value;
  }

  private static Function unary(DoubleUnaryOperator operation) {
    return Functions.ofInput(in -> Numbers.of(operation.applyAsDouble(Values.requireNumber(in))));
  }

  private static Function binary(Operation operation) {
    return Functions.ofOperands(
        (left, right) ->
            Numbers.of(operation.apply(Values.requireNumber(left), Values.requireNumber(right))));
  }

  private static JsonNode negate(JsonNode value) throws JsonQueryException {
    Values.require(value.isNumber(), value, "cannot be negated");
    return Numbers.of(-value.doubleValue());
  }

  private static JsonNode toNumber(JsonNode value) throws JsonQueryException {
    JsonNode number = value.isTextual() ? JsonReader.one(value.textValue()) : value;
    Values.require(number.isNumber(), value, "cannot be parsed as a number");
    return number;
  }

  private static double truncate(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  /** Halves go away from zero, as in C. */
  private static double round(double x) {
    double whole = Math.floor(Math.abs(x));
    return Math.copySign(Math.abs(x) - whole >= 0.5 ? whole + 1 : whole, x);
  }

  /** Exact for powers of two, which a quotient of logarithms is not. */
  private static double log2(double x) {
    int exponent = Math.getExponent(x);
    return exponent + Math.log(Math.scalb(x, -exponent)) / Math.log(2);
  }
}
