package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.javacc.ExpressionParser;

/** A filter, compiled by jackson-jq and bound to its variables. */
final class Filter {
  private final Expression expression;
  private final Scope scope;

  Filter(String source, Map<String, JsonNode> variables, Builtins builtins) {
    scope = Scope.newChildScope(builtins.scope());
    Names names = new Names(builtins);
    for (Map.Entry<String, JsonNode> variable : variables.entrySet()) {
      scope.setValue(names.declareVariable(variable.getKey()), variable.getValue());
    }
    expression = compile(source, names);
  }

  static Expression compile(String source, Names names) {
    String respelled = new Respelling(new Tokens(source), names).program();
    try {
      return ExpressionParser.compile(respelled, Versions.JQ_1_6);
    } catch (JsonQueryException e) {
      throw Failure.unsupported(Failure.COMPILE, "the filter " + source);
    }
  }

  void apply(JsonNode input, PathOutput output) throws JsonQueryException {
    expression.apply(scope, input, null, output, false);
  }
}
