package winhooks.jq;

/** The binary operators: how tightly each binds, and its spelling for jackson-jq. */
final class Infix {
  private Infix() {}

  /** Higher binds tighter; -1 for a token that is no operator. */
  static int strength(String token) {
    return switch (token) {
      case "//" -> 0;
      case "=", "|=", "+=", "-=", "*=", "/=", "%=", "//=" -> 1;
      case "or" -> 2;
      case "and" -> 3;
      case "==", "!=", "<", "<=", ">", ">=" -> 4;
      case "+", "-" -> 5;
      case "*", "/", "%" -> 6;
      default -> -1;
    };
  }

  static String spell(String left, String operator, String right, Names names) {
    return switch (operator) {
      case "+" -> names.builtin("_plus", left, right);
      case "-" -> names.builtin("_minus", left, right);
      case "*" -> names.builtin("_multiply", left, right);
      case "%" -> {
        String rounded = " | " + names.builtin("_double") + ")";
        yield "((" + left + rounded + " % (" + right + rounded + ")";
      }
      case "==", "!=", "<", "<=", ">", ">=" ->
          "(" + names.builtin("_compare", left, right) + " " + operator + " 0)";
      case "|=" -> names.builtin("_update", left, right);
      case "+=", "-=", "*=", "/=", "%=", "//=" -> {
        String update = spell(".", operator.substring(0, operator.length() - 1), "$operand", names);
        yield "(" + right + " as $operand | " + names.builtin("_update", left, update) + ")";
      }
      default -> "(" + left + " " + operator + " " + right + ")";
    };
  }
}
