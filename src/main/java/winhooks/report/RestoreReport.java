package winhooks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.patch.Change;
import winhooks.rules.Finding;
import winhooks.text.JsonText;

/** What {@code restore} did, or would do. */
public record RestoreReport(List<Entry> entries, List<Finding> findings, boolean dryRun) {
  /** With a {@code problem}, nothing in the plugin was changed. */
  public record Entry(Plugin plugin, List<Change> changes, @Nullable Finding problem) {}

  public int problems() {
    return findings.size() + (int) entries.stream().filter(entry -> entry.problem != null).count();
  }

  public String json() {
    List<Object> plugins = new ArrayList<>();
    for (Entry entry : entries) {
      plugins.add(
          JsonText.object(
              "id", entry.plugin.id(),
              "root", entry.plugin.root(),
              "written", !dryRun && entry.problem == null,
              "changes", JsonReport.changes(entry.changes),
              "findings",
                  JsonReport.findings(entry.problem == null ? List.of() : List.of(entry.problem))));
    }
    return JsonReport.of(
        "restore",
        "applies",
        true,
        "dryRun",
        dryRun,
        "problems",
        problems(),
        "findings",
        JsonReport.findings(findings),
        "plugins",
        plugins);
  }

  public void print(Terminal out) {
    int width =
        Math.min(
            44,
            entries.stream().mapToInt(entry -> Terminal.width(entry.plugin.id())).max().orElse(0));
    for (Entry entry : entries) {
      if (entry.problem == null) {
        out.marked(
            Terminal.Tone.GOOD,
            entry.plugin.id(),
            width,
            dryRun ? "would be restored" : "restored");
      } else {
        out.marked(
            Terminal.Tone.BAD,
            entry.plugin.id(),
            width,
            "left as it is: " + describe(entry.problem, entry.plugin.root()));
      }
    }
    for (Finding finding : findings) {
      out.paragraph(2, describe(finding, null));
    }
    if (entries.isEmpty()) {
      out.paragraph(0, "Nothing is patched.");
    } else if (!dryRun && entries.stream().anyMatch(entry -> entry.problem == null)) {
      out.paragraph(
          0,
          "Run /reload-plugins in any open session. Automatic runs leave these plugins alone until"
              + " you run fix.");
    }
  }

  private static String describe(Finding finding, @Nullable Path root) {
    return finding.reason()
        + (finding.place() == null ? "" : " (" + Words.place(finding.place(), root) + ")");
  }
}
