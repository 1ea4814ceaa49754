package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/**
 * Errors and early exits. jackson-jq's {@code try} also catches {@code break} and the errors of
 * whatever consumes its output, and its labels of the same name catch each other's breaks.
 */
final class ControlBuiltins {
  /** Unwinds the stack to the one frame that holds the target. */
  private static final class Jump extends RuntimeException {
    private final transient Object target;
    private final @Nullable JsonQueryException error;

    Jump(Object target, @Nullable JsonQueryException error) {
      super(null, null, false, false);
      this.target = target;
      this.error = error;
    }

    @SuppressWarnings("ReferenceEquality")
    void land(Object frame) throws JsonQueryException {
      if (target != frame) {
        throw this;
      }
      if (error != null) {
        throw error;
      }
    }
  }

  private ControlBuiltins() {}

  static @Nullable Function find(String signature) {
    return switch (signature) {
      case "error/0" -> Functions.ofInput(ControlBuiltins::raise);
      case "error/1" -> Functions.ofInputAndArgument((in, message) -> raise(message));
      case "_try/2" -> attempt();
      case "_label/2" -> label();
      case "_limit/2" -> limit();
      case "_break/1" ->
          Functions.ofInputAndArgument(
              (in, label) -> {
                throw new Jump(label, null);
              });
      default -> null;
    };
  }

  private static JsonNode raise(JsonNode message) throws JsonQueryException {
    throw new JsonQueryException(JsonText.plain(message)) {
      @Override
      public JsonNode getMessageAsJsonNode() {
        return message;
      }
    };
  }

  private static Function attempt() {
    return (scope, args, in, path, output, version) -> {
      Object frame = new Object();
      PathOutput shielded =
          (value, valuePath) -> {
            try {
              output.emit(value, valuePath);
            } catch (JsonQueryException e) {
              throw new Jump(frame, e);
            }
          };
      try {
        args.get(0).apply(scope, in, path, shielded, false);
      } catch (JsonQueryException e) {
        args.get(1).apply(scope, e.getMessageAsJsonNode(), null, output, false);
      } catch (Jump jump) {
        jump.land(frame);
      }
    };
  }

  /** Passes on the first values of the second argument, with their paths. */
  private static Function limit() {
    return (scope, args, in, path, output, version) ->
        args.get(0)
            .apply(
                scope,
                in,
                count -> {
                  double[] left = {Values.requireNumber(count)};
                  PathOutput counted =
                      (value, valuePath) -> {
                        output.emit(value, valuePath);
                        if (--left[0] <= 0) {
                          throw new Jump(left, null);
                        }
                      };
                  try {
                    args.get(1).apply(scope, in, path, counted, false);
                  } catch (Jump jump) {
                    jump.land(left);
                  }
                });
  }

  /** The first argument is a fresh value whose identity names this run of the label. */
  private static Function label() {
    return (scope, args, in, path, output, version) ->
        args.get(0)
            .apply(
                scope,
                in,
                label -> {
                  try {
                    args.get(1).apply(scope, in, path, output, false);
                  } catch (Jump jump) {
                    jump.land(label);
                  }
                });
  }
}
