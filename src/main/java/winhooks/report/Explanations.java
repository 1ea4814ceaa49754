package winhooks.report;

import java.util.List;
import winhooks.rules.Rule;
import winhooks.text.JsonFields;

/** The rules in words. The rules page is made from here too, so the two cannot drift. */
public final class Explanations {
  private Explanations() {}

  public static void list(Terminal out, List<Rule> rules) {
    for (Rule rule : rules) {
      out.labelled(0, rule.id(), 22, rule.cause());
    }
  }

  public static void print(Terminal out, Rule rule) {
    out.heading(rule.id());
    out.labelled(2, "Symptom", 9, rule.symptom());
    out.labelled(2, "Cause", 9, rule.cause());
    out.labelled(2, "Repair", 9, rule.repair());
  }

  public static String json(List<Rule> rules) {
    return JsonReport.of(
        "explain",
        new JsonFields()
            .with(
                "rules",
                rules.stream()
                    .map(
                        rule ->
                            new JsonFields()
                                .with("id", rule.id())
                                .with("symptom", rule.symptom())
                                .with("cause", rule.cause())
                                .with("repair", rule.repair()))
                    .toList()));
  }

  public static String markdown(List<Rule> rules) {
    StringBuilder page = new StringBuilder("# Rules\n\n");
    page.append(
        "Every verdict names one of these rules. Their ids never change. This page is the output"
            + " of\n");
    page.append("`java -jar hooks/win-hooks.jar explain --markdown`, and a test keeps it so.\n");
    for (Rule rule : rules) {
      page.append("\n## ").append(rule.id()).append("\n\n");
      page.append("- **Symptom:** ").append(escape(rule.symptom())).append('\n');
      page.append("- **Cause:** ").append(escape(rule.cause())).append('\n');
      page.append("- **Repair:** ").append(escape(rule.repair())).append('\n');
    }
    return page.toString();
  }

  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("$", "\\$");
  }
}
