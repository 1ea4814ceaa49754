package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** What {@code test}, {@code match}, {@code sub} and their relatives are defined with. */
final class RegexBuiltins {
  private RegexBuiltins() {}

  static @Nullable Function find(String signature) {
    return switch (signature) {
      case "_match_impl/3" -> matching();
      default -> null;
    };
  }

  /** Takes a pattern, flags, and whether to say only if there is a match. */
  private static Function matching() {
    Map<List<JsonNode>, RegularExpression> compiled = new HashMap<>();
    return (scope, args, in, path, output, version) -> {
      String text = Values.requireText(in, "cannot be matched, as it is not a string");
      args.get(2)
          .apply(
              scope,
              in,
              onlyTest ->
                  args.get(1)
                      .apply(
                          scope,
                          in,
                          flags ->
                              args.get(0)
                                  .apply(
                                      scope,
                                      in,
                                      pattern -> {
                                        RegularExpression regex = compile(compiled, pattern, flags);
                                        output.emit(
                                            onlyTest.asBoolean()
                                                ? BooleanNode.valueOf(regex.test(text))
                                                : regex.matches(text),
                                            null);
                                      })));
    };
  }

  private static RegularExpression compile(
      Map<List<JsonNode>, RegularExpression> compiled, JsonNode pattern, JsonNode flags)
      throws JsonQueryException {
    RegularExpression regex = compiled.get(List.of(pattern, flags));
    if (regex == null) {
      regex =
          new RegularExpression(
              Values.requireText(pattern, "is not a string"),
              flags.isNull() ? "" : Values.requireText(flags, "is not a string"));
      compiled.put(List.of(pattern, flags), regex);
    }
    return regex;
  }
}
