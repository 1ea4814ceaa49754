package winhooks.jq;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a filter into text that jackson-jq reads as jq reads the original. Its grammar lacks
 * some syntax ({@code if} without {@code else}, {@code .a.[0]}) and groups some differently ({@code
 * try a | b}, {@code a, b as $x | c}), so every group gets parentheses. Constructs that it
 * evaluates differently become calls of builtins.
 */
final class Respelling {
  private static final Set<String> STRAY_KEYWORDS =
      Set.of("then", "elif", "else", "end", "as", "catch", "and", "or", "def", "label");

  private final Tokens tokens;
  private final Names names;

  Respelling(Tokens tokens, Names names) {
    this.tokens = tokens;
    this.names = names;
  }

  String program() {
    String program = pipeOrNothing();
    tokens.expect("");
    return program;
  }

  private String pipeOrNothing() {
    return tokens.peek().isEmpty() ? "." : pipe();
  }

  private String pipe() {
    StringJoiner stages = new StringJoiner(" | ", "(", ")");
    do {
      StringJoiner items = new StringJoiner(", ");
      do {
        items.add(binary(0));
      } while (tokens.accept(","));
      stages.add(items.toString());
    } while (tokens.accept("|"));
    return stages.toString();
  }

  private String pipeUntil(String end) {
    String pipe = pipe();
    tokens.expect(end);
    return pipe;
  }

  private String binary(int weakest) {
    String left = operand();
    while (Infix.strength(tokens.peek()) >= weakest) {
      String operator = tokens.take();
      left = Infix.spell(left, operator, binary(Infix.strength(operator) + 1), names);
    }
    return left;
  }

  private String operand() {
    if (tokens.accept("-")) {
      return "(" + operand() + " | " + names.builtin("_negate") + ")";
    }
    if (tokens.accept("try")) {
      String body = operand();
      return names.builtin(
          "_try", body, tokens.accept("catch") ? operand() : names.builtin("empty"));
    }
    int scope = names.enter();
    String operand;
    if (tokens.accept("def")) {
      // The binding opens a scope: jackson-jq would add the function to the enclosing one.
      operand = "(null as $unused | " + definition() + pipeOrNothing() + ")";
    } else if (tokens.accept("label")) {
      String label = names.declareLabel(tokens.takeName("$"));
      tokens.expect("|");
      operand = "([] as " + label + " | " + names.builtin("_label", label, pipe()) + ")";
    } else {
      operand = term();
      if (tokens.accept("as")) {
        operand = "(" + operand + " as " + binding("|") + " | " + pipe() + ")";
      }
    }
    names.leave(scope);
    return operand;
  }

  private String definition() {
    String name = tokens.takeName("");
    List<String> parameters = new ArrayList<>();
    if (tokens.accept("(")) {
      do {
        parameters.add(
            tokens.peek().startsWith("$") ? "$" + tokens.takeName("$") : tokens.takeName(""));
      } while (tokens.accept(";"));
      tokens.expect(")");
    }
    tokens.expect(":");
    String function = names.declareFunction(name, parameters.size());
    int scope = names.enter();
    List<String> filters = new ArrayList<>();
    StringBuilder body = new StringBuilder();
    for (String parameter : parameters) {
      String bare = parameter.replace("$", "");
      String filter = names.declareFunction(bare, 0);
      filters.add(filter);
      if (parameter.startsWith("$")) {
        body.append(filter).append(" as $").append(names.declareVariable(bare)).append(" | ");
      }
    }
    body.append(pipeUntil(";"));
    names.leave(scope);
    return "def " + function + Names.argumentList(filters) + ": " + body + "; ";
  }

  private String binding(String end) {
    String pattern = pattern();
    if (tokens.accept("?")) {
      throw Failure.unsupported(Failure.COMPILE, "the operator ?//");
    }
    tokens.expect(end);
    return pattern;
  }

  private String pattern() {
    boolean array = tokens.accept("[");
    if (!array && !tokens.accept("{")) {
      return "$" + names.declareVariable(tokens.takeName("$"));
    }
    StringJoiner parts =
        array ? new StringJoiner(", ", "[", "]") : new StringJoiner(", ", "{", "}");
    do {
      parts.add(array ? pattern() : fieldPattern());
    } while (tokens.accept(","));
    tokens.expect(array ? "]" : "}");
    return parts.toString();
  }

  private String fieldPattern() {
    if (Tokens.isName(tokens.peek(), "$")) {
      String key = quoted(tokens.peek().substring(1)) + ": ";
      return key + pattern() + (tokens.accept(":") ? ", " + key + pattern() : "");
    }
    String key = key();
    tokens.expect(":");
    return "(" + key + "): " + pattern();
  }

  private String term() {
    boolean indexed = Tokens.isName(tokens.peek(), ".");
    String term = indexed ? "." : primary();
    while (true) {
      String index = index(term.equals("."));
      if (index != null) {
        term += "[" + index + "]";
        indexed = true;
      } else if (tokens.accept("?")) {
        // Straight after an index, ? forgives that index alone.
        term = indexed ? term + "?" : names.builtin("_try", term, names.builtin("empty"));
        indexed = false;
      } else {
        return term;
      }
    }
  }

  /** What goes between the brackets of the next suffix, if there is one. */
  private @Nullable String index(boolean afterDot) {
    if (Tokens.isName(tokens.peek(), ".")) {
      return quoted(tokens.takeName("."));
    }
    boolean dot = tokens.accept(".");
    if ((dot || afterDot) && tokens.accept("\"")) {
      return string("@text");
    }
    if (!tokens.accept("[")) {
      if (dot) {
        throw tokens.unexpected();
      }
      return null;
    }
    if (tokens.accept("]")) {
      return "";
    }
    String index = tokens.peek().equals(":") ? "null" : pipe();
    if (tokens.accept(":")) {
      index += " : " + (tokens.peek().equals("]") ? "null" : pipe());
    } else {
      index += " | " + names.builtin("_index");
    }
    tokens.expect("]");
    return index;
  }

  private String primary() {
    String token = tokens.peek();
    if (Tokens.isNumber(token)) {
      return number(tokens.take());
    }
    if (Tokens.isName(token, "$")) {
      return names.variable(tokens.takeName("$"), tokens);
    }
    if (Tokens.isName(token, "@")) {
      tokens.take();
      return tokens.accept("\"") ? string(token) : names.builtin(token);
    }
    if (STRAY_KEYWORDS.contains(token)
        || !(Tokens.isName(token, "") || Set.of(".", "..", "(", "[", "{", "\"").contains(token))) {
      throw tokens.unexpected();
    }
    return switch (tokens.take()) {
      case ".", "true", "false", "null" -> token;
      case ".." -> "(..)";
      case "(" -> pipeUntil(")");
      case "[" -> tokens.accept("]") ? "[]" : "[" + pipeUntil("]") + "]";
      case "{" -> object();
      case "\"" -> string("@text");
      case "if" -> conditional();
      case "reduce", "foreach" -> loop(token);
      case "break" -> names.builtin("_break", names.label(tokens.takeName("$"), tokens));
      case "import", "include", "module" ->
          throw Failure.unsupported(Failure.COMPILE, "the directive " + token);
      default -> names.call(token, tokens.accept("(") ? arguments() : List.of());
    };
  }

  private String number(String literal) {
    if (literal.length() < 10
        && literal.indexOf('.') < 0
        && literal.indexOf('e') < 0
        && literal.indexOf('E') < 0) {
      return Integer.valueOf(literal).toString();
    }
    return "(" + quoted(literal) + " | " + names.builtin("tonumber") + ")";
  }

  private List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    do {
      arguments.add(pipe());
    } while (tokens.accept(";"));
    tokens.expect(")");
    return arguments;
  }

  private String conditional() {
    String start = "(if " + pipeUntil("then") + " then " + pipe() + " else ";
    if (tokens.accept("elif")) {
      return start + conditional() + " end)";
    }
    String otherwise = tokens.accept("else") ? pipe() : ".";
    tokens.expect("end");
    return start + otherwise + " end)";
  }

  private String loop(String keyword) {
    String source = term();
    tokens.expect("as");
    int scope = names.enter();
    String pattern = binding("(");
    List<String> parts = arguments();
    names.leave(scope);
    if (parts.size() != 2 && !(parts.size() == 3 && keyword.equals("foreach"))) {
      throw Failure.compile("syntax error in " + keyword, tokens.line());
    }
    if (keyword.equals("foreach")) {
      String extract = parts.size() == 3 ? parts.get(2) : ".";
      parts =
          List.of(
              parts.get(0) + " | [.]", names.builtin("_step", parts.get(1)), ".[] | " + extract);
    }
    return "(" + keyword + " " + source + " as " + pattern + " " + Names.argumentList(parts) + ")";
  }

  private String object() {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    while (!tokens.accept("}")) {
      fields.add(field());
      if (!tokens.peek().equals("}")) {
        tokens.expect(",");
      }
    }
    return fields.toString();
  }

  private String field() {
    String first = tokens.peek();
    boolean variable = Tokens.isName(first, "$");
    String key = variable ? primary() : key();
    if (tokens.accept(":")) {
      StringJoiner value = new StringJoiner(" | ", "(", ")");
      do {
        value.add(binary(0));
      } while (tokens.accept("|"));
      return "(" + key + "): " + value;
    }
    if (first.equals("(")) {
      throw tokens.unexpected();
    }
    return variable
        ? quoted(first.substring(1)) + ": (" + key + ")"
        : "(" + key + "): (.[" + key + "])";
  }

  private String key() {
    String first = tokens.peek();
    boolean computed = first.equals("(") || first.equals("\"") || Tokens.isName(first, "@");
    return computed ? primary() : quoted(tokens.takeName(""));
  }

  private String string(String format) {
    StringBuilder string = new StringBuilder(quoted(tokens.takeStringPart()));
    while (tokens.enterInterpolation()) {
      string.setLength(string.length() - 1);
      string.append("\\(").append(pipeUntil(")")).append(" | ").append(names.builtin(format));
      string.append(')').append(quoted(tokens.takeStringPart()).substring(1));
    }
    return string.toString();
  }

  private static String quoted(String text) {
    return new JsonText("", false, true).of(Values.text(text));
  }
}
