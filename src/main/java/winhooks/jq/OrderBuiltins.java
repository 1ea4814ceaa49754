package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.util.Map;
import java.util.TreeMap;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** The builtins that depend on {@link Order}. */
final class OrderBuiltins {
  private OrderBuiltins() {}

  static @Nullable Function find(String signature) {
    return switch (signature) {
      case "_compare/2" ->
          Functions.ofOperands((left, right) -> IntNode.valueOf(Order.VALUES.compare(left, right)));
      case "group_by/1" ->
          (scope, args, in, path, output, version) ->
              output.emit(groups(in, args.get(0), scope), null);
      default -> null;
    };
  }

  private static JsonNode groups(JsonNode items, Expression keyOf, Scope scope)
      throws JsonQueryException {
    Values.require(items.isArray(), items, "cannot be sorted, as it is not an array");
    Map<JsonNode, ArrayNode> groups = new TreeMap<>(Order.VALUES);
    for (JsonNode item : items) {
      ArrayNode key = Values.array();
      keyOf.apply(scope, item, key::add);
      groups.computeIfAbsent(key, unused -> Values.array()).add(item);
    }
    return Values.array().addAll(groups.values());
  }
}
