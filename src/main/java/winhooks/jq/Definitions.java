package winhooks.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;
import winhooks.text.Resource;

/** The builtins that are written in jq: ours in {@code builtins.jq}, then those of jackson-jq. */
final class Definitions {
  record Definition(List<String> parameters, String body) {}

  private final Map<String, Definition> bySignature = new HashMap<>();

  @Nullable Definition find(String signature) {
    if (bySignature.isEmpty()) {
      readLibrary();
      readOurs();
    }
    return bySignature.get(signature);
  }

  private void readLibrary() {
    String text = Resource.atPath("net/thisptr/jackson/jq/jq.json");
    JsonNode functions;
    try {
      // A licence in # comments precedes the JSON.
      functions = JsonReader.one(text.substring(text.indexOf("\n{"))).path("functions");
    } catch (JsonQueryException e) {
      throw new IllegalStateException(e);
    }
    for (JsonNode function : functions) {
      boolean onlyForOldJq = function.path("version").asText().startsWith("[,");
      if (!onlyForOldJq) {
        List<String> parameters = new ArrayList<>();
        for (JsonNode parameter : function.path("args")) {
          parameters.add(parameter.asText());
        }
        add(function.path("name").asText(), parameters, function.path("body").asText());
      }
    }
  }

  private void readOurs() {
    String text = Resource.text("jq/builtins.jq");
    String marker = "\ndef ";
    for (int start = text.indexOf(marker); start >= 0; ) {
      int next = text.indexOf(marker, start + 1);
      int colon = text.indexOf(':', start);
      String body =
          text.substring(colon + 1, text.lastIndexOf(";\n", next < 0 ? text.length() : next));
      String head = text.substring(start + marker.length(), colon);
      List<String> words =
          List.of(head.replace("; ", " ").replace('(', ' ').replace(")", "").split(" "));
      add(words.get(0), words.subList(1, words.size()), body);
      start = next;
    }
  }

  private void add(String name, List<String> parameters, String body) {
    bySignature.put(name + "/" + parameters.size(), new Definition(parameters, body));
  }
}
