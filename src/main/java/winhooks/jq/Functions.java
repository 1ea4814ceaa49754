package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** Turns plain functions of values into jackson-jq functions. */
final class Functions {
  interface OfInput {
    JsonNode apply(JsonNode input) throws JsonQueryException;
  }

  interface OfTwo {
    JsonNode apply(JsonNode first, JsonNode second) throws JsonQueryException;
  }

  private Functions() {}

  static Function ofInput(OfInput body) {
    return (scope, args, in, path, output, version) -> output.emit(body.apply(in), null);
  }

  /** The body gets the input and each value of the only argument. */
  static Function ofInputAndArgument(OfTwo body) {
    return (scope, args, in, path, output, version) ->
        args.get(0).apply(scope, in, argument -> output.emit(body.apply(in, argument), null));
  }

  /** The body gets each pair of values of two arguments. As in jq, the first varies fastest. */
  static Function ofOperands(OfTwo body) {
    return (scope, args, in, path, output, version) ->
        args.get(1)
            .apply(
                scope,
                in,
                right ->
                    args.get(0)
                        .apply(scope, in, left -> output.emit(body.apply(left, right), null)));
  }
}
