package winhooks.report;

import java.util.List;
import winhooks.run.Choices;
import winhooks.run.Restoration;
import winhooks.text.JsonFields;

/** What is ignored now, and what was restored for that. */
public record IgnoreReport(List<Choices.Ignored> ignored, Restoration restoration) {
  public String json() {
    List<JsonFields> list =
        ignored.stream()
            .map(one -> new JsonFields().with("plugin", one.plugin()).with("rule", one.rule()))
            .toList();
    return JsonReport.of(
        "ignore", new RestoreReport(restoration, false).fields().with("ignored", list));
  }

  public void print(Terminal out) {
    if (restoration.problems() > 0) {
      new RestoreReport(restoration, false).print(out);
    } else if (restoration.items().stream().anyMatch(item -> !item.changes().isEmpty())) {
      out.paragraph(0, "It was restored. Run /reload-plugins in any open session.");
      new RestoreReport(restoration, false).warnOfCodex(out);
    }
    if (ignored.isEmpty()) {
      out.paragraph(0, "Nothing is ignored.");
      return;
    }
    out.heading("Ignored");
    for (Choices.Ignored one : ignored) {
      out.paragraph(2, one.plugin() + (one.rule() == null ? "" : ": only the rule " + one.rule()));
    }
  }
}
