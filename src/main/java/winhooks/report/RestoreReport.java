package winhooks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.rules.Finding;
import winhooks.run.Restoration;
import winhooks.text.JsonFields;

/** What {@code restore} did, or would do. */
public record RestoreReport(Restoration restoration, boolean dryRun) {

  public String json() {
    return JsonReport.of("restore", fields());
  }

  JsonFields fields() {
    List<Object> plugins = new ArrayList<>();
    for (Restoration.Item item : restoration.items()) {
      plugins.add(
          new JsonFields()
              .with("id", item.plugin().id())
              .with("root", item.plugin().root())
              .with("origin", JsonReport.id(item.plugin().origin()))
              .with("written", !dryRun && item.problem() == null)
              .with("changes", JsonReport.changes(item.changes()))
              .with("findings", JsonReport.findings(Stream.ofNullable(item.problem()).toList())));
    }
    return new JsonFields()
        .with("applies", true)
        .with("dryRun", dryRun)
        .with("problems", restoration.problems())
        .with("findings", JsonReport.findings(restoration.findings()))
        .with("plugins", plugins);
  }

  public void print(Terminal out) {
    int width =
        Math.min(
            44,
            restoration.items().stream()
                .mapToInt(item -> Terminal.width(item.plugin().id()))
                .max()
                .orElse(0));
    for (Restoration.Item item : restoration.items()) {
      if (item.problem() == null) {
        out.marked(
            Terminal.Tone.GOOD,
            item.plugin().id(),
            width,
            dryRun ? "would be restored" : "restored");
      } else {
        out.marked(
            Terminal.Tone.BAD,
            item.plugin().id(),
            width,
            "left as it is: " + describe(item.problem(), item.plugin().root()));
      }
    }
    for (Finding finding : restoration.findings()) {
      out.paragraph(2, describe(finding, null));
    }
    if (restoration.items().isEmpty()) {
      out.paragraph(0, "Nothing is patched.");
    } else if (!dryRun
        && restoration.items().stream()
            .anyMatch(
                item -> item.problem() == null && item.plugin().origin() != Plugin.Origin.CODEX)) {
      out.paragraph(
          0,
          "Run /reload-plugins in any open session. Automatic runs leave these plugins alone until"
              + " you run fix.");
    }
    warnOfCodex(out);
  }

  void warnOfCodex(Terminal out) {
    List<String> names =
        restoration.items().stream()
            .filter(
                item ->
                    item.plugin().origin() == Plugin.Origin.CODEX
                        && item.problem() == null
                        && !item.changes().isEmpty())
            .map(item -> item.plugin().name())
            .toList();
    if (!names.isEmpty()) {
      out.paragraph(
          0,
          "In Codex, all hooks of "
              + Words.list(names, names.size())
              + ", guards too, "
              + (dryRun ? "would be" : "are")
              + " off until you restart Codex and approve them in /hooks.");
    }
  }

  private static String describe(Finding finding, @Nullable Path root) {
    return finding.reason()
        + (finding.place() == null ? "" : " (" + Words.place(finding.place(), root) + ")");
  }
}
