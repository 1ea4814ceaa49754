package winhooks.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import winhooks.rules.Rule;
import winhooks.run.Checkup;
import winhooks.text.JsonFields;
import winhooks.text.JsonText;
import winhooks.text.Position;

/** What {@code check} found, as SARIF 2.1.0, which code scanning reads. */
public final class Sarif {
  private Sarif() {}

  public static String of(CheckReport report, String version) {
    List<Rule> rules =
        report.checkup().items().stream().map(item -> item.finding().rule()).distinct().toList();
    JsonFields driver =
        new JsonFields()
            .with("name", "win-hooks")
            .with("version", version)
            .with("rules", rules.stream().map(Sarif::rule).toList());
    JsonFields run =
        new JsonFields()
            .with("tool", new JsonFields().with("driver", driver))
            .with("columnKind", "unicodeCodePoints")
            .with(
                "results",
                report.checkup().items().stream()
                    .map(item -> result(item, report.file(item), rules))
                    .toList());
    return JsonText.pretty(
        new JsonFields()
            .with("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
            .with("version", "2.1.0")
            .with("runs", List.of(run)));
  }

  private static JsonFields rule(Rule rule) {
    return new JsonFields()
        .with("id", rule.id())
        .with("shortDescription", text(rule.cause()))
        .with("fullDescription", text(rule.symptom() + " " + rule.cause()))
        .with("help", text(rule.repair()));
  }

  private static JsonFields result(Checkup.Item item, String file, List<Rule> rules) {
    Position at = item.place().position();
    JsonFields location =
        new JsonFields()
            .with("artifactLocation", new JsonFields().with("uri", uri(file)))
            .with(
                "region",
                new JsonFields().with("startLine", at.line()).with("startColumn", at.column()));
    return new JsonFields()
        .with("ruleId", item.finding().rule().id())
        .with("ruleIndex", rules.indexOf(item.finding().rule()))
        .with("level", item.isAdvice() ? "note" : "error")
        .with("message", text(item.finding().reason() + "\n" + item.rewrite()))
        .with("locations", List.of(new JsonFields().with("physicalLocation", location)));
  }

  private static String uri(String file) {
    String path =
        URLEncoder.encode(file, StandardCharsets.UTF_8).replace("+", "%20").replace("%2F", "/");
    return file.matches("[A-Za-z]:/.*")
        ? "file:///" + path.replaceFirst("%3A", ":")
        : file.startsWith("/") ? "file://" + path : path;
  }

  private static JsonFields text(String text) {
    return new JsonFields().with("text", text);
  }
}
