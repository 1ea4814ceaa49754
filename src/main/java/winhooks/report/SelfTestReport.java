package winhooks.report;

import java.util.List;
import java.util.stream.Collectors;
import winhooks.run.SelfTest;
import winhooks.text.JsonFields;

/** What {@code self-test} found. */
public record SelfTestReport(SelfTest.Result result, String version) {
  public List<SelfTest.Probe> problems() {
    return result.probes().stream().filter(SelfTest.Probe::isProblem).toList();
  }

  public void print(Terminal out) {
    out.heading("win-hooks " + version);
    result.versions().forEach((program, number) -> out.labelled(2, program, 8, number));
    out.blank();
    for (SelfTest.Probe probe : result.probes()) {
      Terminal.Tone tone =
          probe.isProblem()
              ? Terminal.Tone.BAD
              : probe.status() == SelfTest.Status.OK ? Terminal.Tone.GOOD : Terminal.Tone.QUIET;
      out.marked(
          tone,
          probe.group(),
          8,
          probe.name() + (probe.detail().isEmpty() ? "" : ": " + probe.detail()));
    }
    out.blank();
    out.paragraph(
        0,
        problems().isEmpty()
            ? "All probes pass."
            : "Failed or missing: "
                + problems().stream()
                    .map(probe -> probe.name() + " (" + probe.group() + ")")
                    .collect(Collectors.joining("; "))
                + ".");
  }

  public String json() {
    List<JsonFields> probes =
        result.probes().stream()
            .map(
                probe ->
                    new JsonFields()
                        .with("group", probe.group())
                        .with("name", probe.name())
                        .with("status", JsonReport.id(probe.status()))
                        .with("detail", probe.detail()))
            .toList();
    return JsonReport.of(
        "self-test",
        new JsonFields()
            .with("applies", true)
            .with("problems", problems().size())
            .with("versions", result.versions())
            .with("probes", probes));
  }
}
