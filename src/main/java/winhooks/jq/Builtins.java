package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.internal.JsonQueryFunction;
import org.jspecify.annotations.Nullable;
import winhooks.text.Resource;

/**
 * Puts each builtin into scope when a filter first names it. jackson-jq's own loader would load and
 * compile all of them, which takes longer than the rest of a typical call.
 */
final class Builtins {
  private final Scope scope = Scope.newEmptyScope();
  private final Definitions definitions = new Definitions();
  private final ProcessBuiltins process;
  private final DateBuiltins dates;

  Builtins(ProcessBuiltins process, DateBuiltins dates) {
    this.process = process;
    this.dates = dates;
  }

  Scope scope() {
    return scope;
  }

  /** Returns false when there is no such builtin. */
  boolean load(String name, int arity) {
    if (scope.getFunction(name, arity) != null) {
      return true;
    }
    String signature = name + "/" + arity;
    Function function = inJava(signature);
    if (function != null) {
      scope.addFunction(signature, function);
      return true;
    }
    Definitions.Definition definition = definitions.find(signature);
    if (definition != null) {
      define(name, definition);
    }
    return definition != null;
  }

  private @Nullable Function inJava(String signature) {
    if (signature.equals("builtins/0")) {
      return Functions.ofInput(input -> signatures());
    }
    Function found = ControlBuiltins.find(signature);
    found = found != null ? found : LibraryBuiltins.find(signature);
    found = found != null ? found : NumberBuiltins.find(signature);
    found = found != null ? found : OrderBuiltins.find(signature);
    found = found != null ? found : StringBuiltins.find(signature);
    found = found != null ? found : FormatBuiltins.find(signature);
    found = found != null ? found : RegexBuiltins.find(signature);
    found = found != null ? found : process.find(signature);
    return found != null ? found : dates.find(signature);
  }

  private void define(String name, Definitions.Definition definition) {
    Names names = new Names(this);
    List<String> parameters = new ArrayList<>();
    for (String parameter : definition.parameters()) {
      parameters.add(
          parameter.startsWith("$")
              ? "$" + names.declareVariable(parameter.substring(1))
              : names.declareFunction(parameter, 0));
    }
    // The function is in scope before its body is compiled, because the body may call it.
    Expression[] body = new Expression[1];
    Expression deferred =
        (inner, in, path, output, requirePath) ->
            body[0].apply(inner, in, path, output, requirePath);
    scope.addFunction(
        name, parameters.size(), new JsonQueryFunction(name, parameters, deferred, scope));
    body[0] = Filter.compile(definition.body(), names);
  }

  /** Those of jq's own builtins that the stand-in has. */
  private JsonNode signatures() {
    ArrayNode all = Values.array();
    for (String signature : Resource.text("jq/builtin-names.txt").strip().split("\\s+")) {
      if (inJava(signature) != null || definitions.find(signature) != null) {
        all.add(signature);
      }
    }
    return all;
  }
}
