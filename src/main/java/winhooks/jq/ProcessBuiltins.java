package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** The builtins that reach outside the filter: environment, further input, stderr and exit. */
final class ProcessBuiltins {
  private final Caller caller;
  private final Console console;
  private final Inputs inputs;

  ProcessBuiltins(Caller caller, Console console, Inputs inputs) {
    this.caller = caller;
    this.console = console;
    this.inputs = inputs;
  }

  @Nullable Function find(String signature) {
    return switch (signature) {
      case "env/0" -> {
        ObjectNode environment = Values.object();
        caller.environment().forEach(environment::put);
        yield Functions.ofInput(in -> environment);
      }
      case "input/0" -> Functions.ofInput(in -> nextInput());
      case "inputs/0" ->
          (scope, args, in, path, output, version) -> {
            for (JsonNode input = inputs.next(); input != null; input = inputs.next()) {
              output.emit(input, null);
            }
          };
      case "input_filename/0" -> Functions.ofInput(in -> inputs.fileName());
      case "debug/0" ->
          (scope, args, in, path, output, version) -> {
            console.printError("[\"DEBUG:\"," + JsonText.COMPACT.of(in) + "]\n");
            output.emit(in, path);
          };
      case "stderr/0" ->
          (scope, args, in, path, output, version) -> {
            console.printError(JsonText.plain(in));
            output.emit(in, path);
          };
      case "halt_error/1" -> Functions.ofInputAndArgument(ProcessBuiltins::halt);
      case "_refuse/0" ->
          Functions.ofInput(
              in -> {
                throw Failure.unsupported(Failure.RUNTIME, in.asText());
              });
      default -> null;
    };
  }

  private JsonNode nextInput() throws JsonQueryException {
    JsonNode input = inputs.next();
    if (input == null) {
      throw new JsonQueryException("No more inputs");
    }
    return input;
  }

  private static JsonNode halt(JsonNode message, JsonNode exitCode) throws JsonQueryException {
    String text =
        message.isNull() ? "" : JsonText.plain(message) + (message.isTextual() ? "" : "\n");
    throw new Failure((int) Values.requireNumber(exitCode) & 0xff, text);
  }
}
