package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.misc.JsonNodeUtils;
import winhooks.text.Resource;

/** One run of jq: compiles the filter, feeds it each input, and works out the exit code. */
final class Invocation {
  private static final String VERSION = "jq-1.7.1-win-hooks\n";
  private static final int LAST_WAS_FALSE = 1;
  private static final int NO_OUTPUT = 4;

  private final Caller caller;
  private final Console console;
  private final Options options;
  private final Inputs inputs;
  private int outputStatus = NO_OUTPUT;

  Invocation(Caller caller, Console console) {
    this.caller = caller;
    this.console = console;
    options = new Options(caller.arguments());
    inputs = new Inputs(caller, console, options);
  }

  int run() {
    if (options.has(Options.Flag.HELP) || options.has(Options.Flag.VERSION)) {
      console.print(options.has(Options.Flag.HELP) ? Resource.text("jq/help.txt") : VERSION);
      return 0;
    }
    Builtins builtins =
        new Builtins(
            new ProcessBuiltins(caller, console, inputs),
            new DateBuiltins(caller.environment().get("TZ")));
    String source =
        options.has(Options.Flag.FROM_FILE) ? inputs.readFile(options.filter()) : options.filter();
    try (inputs) {
      return filterInputs(new Filter(source, variables(), builtins));
    }
  }

  private int filterInputs(Filter filter) {
    // As in jq, only an error in the last input decides the exit code.
    boolean succeeded = true;
    if (options.has(Options.Flag.NULL_INPUT)) {
      succeeded = apply(filter, NullNode.getInstance());
    } else {
      try {
        for (JsonNode input = inputs.next(); input != null; input = inputs.next()) {
          succeeded = apply(filter, input);
        }
      } catch (JsonQueryException e) {
        throw new Failure(Failure.RUNTIME, "jq: parse error: " + e.getMessage() + "\n");
      }
    }
    if (inputs.missedAFile()) {
      return Failure.USAGE;
    }
    if (!succeeded) {
      return Failure.RUNTIME;
    }
    return options.has(Options.Flag.EXIT_STATUS) ? outputStatus : 0;
  }

  private boolean apply(Filter filter, JsonNode input) {
    try {
      filter.apply(input, (value, path) -> print(value));
      return true;
    } catch (JsonQueryException e) {
      JsonNode message = e.getMessageAsJsonNode();
      console.printError(
          "jq: error (at "
              + inputs.place()
              + ")"
              + (message.isTextual() ? ": " : " (not a string): ")
              + JsonText.plain(message)
              + "\n");
      return false;
    }
  }

  private void print(JsonNode value) throws JsonQueryException {
    // jq keeps the quotes when -a meets -r.
    boolean raw =
        value.isTextual()
            && options.has(Options.Flag.RAW_OUTPUT)
            && !options.has(Options.Flag.ASCII);
    String text = raw ? value.textValue() : options.style().of(value);
    if (options.has(Options.Flag.NUL_OUTPUT)) {
      if (text.indexOf(0) >= 0) {
        throw new JsonQueryException(
            "Cannot dump a string containing NUL with --raw-output0 option");
      }
      console.print(text + '\0');
    } else {
      console.print(options.has(Options.Flag.JOIN_OUTPUT) ? text : text + '\n');
    }
    if (options.has(Options.Flag.UNBUFFERED)) {
      console.flush();
    }
    outputStatus = JsonNodeUtils.asBoolean(value) ? 0 : LAST_WAS_FALSE;
  }

  private Map<String, JsonNode> variables() {
    Map<String, JsonNode> variables = new LinkedHashMap<>();
    for (Options.Argument argument : options.named()) {
      variables.putIfAbsent(argument.name(), valueOf(argument));
    }
    ObjectNode all = Values.object();
    ArrayNode positional = all.putArray("positional");
    for (Options.Argument argument : options.positional()) {
      positional.add(valueOf(argument));
    }
    all.putObject("named").setAll(variables);
    variables.put("ARGS", all);
    return variables;
  }

  private JsonNode valueOf(Options.Argument argument) {
    String value = argument.value();
    try {
      return switch (argument.option()) {
        case "--arg", "--args" -> Values.text(value);
        case "--rawfile" -> Values.text(inputs.readFile(value));
        case "--slurpfile" -> JsonReader.all(inputs.readFile(value));
        case "--argfile" -> {
          ArrayNode values = JsonReader.all(inputs.readFile(value));
          yield values.size() == 1 ? values.get(0) : values;
        }
        default -> JsonReader.one(value);
      };
    } catch (JsonQueryException e) {
      throw Failure.usage(
          "invalid JSON text passed to " + argument.option() + ": " + e.getMessage());
    }
  }
}
