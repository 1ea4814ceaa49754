package winhooks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.machine.Spelling;
import winhooks.rules.Finding;
import winhooks.text.JsonText;
import winhooks.text.Position;

/**
 * What {@code check} found.
 *
 * @param directory files are named relative to it
 */
public record CheckReport(List<Item> items, int plugins, int hooks, Path directory) {
  /** The {@code rewrite} is a command, when one would do, and otherwise a sentence. */
  public record Item(String plugin, Finding finding, Finding.Place place, String rewrite) {
    boolean isAdvice() {
      return finding.kind() == Finding.Kind.ADVICE;
    }
  }

  public long problems() {
    return items.stream().filter(item -> !item.isAdvice()).count();
  }

  public void print(Terminal out) {
    for (Item item : items) {
      Position at = item.place.position();
      out.verbatim(
          Terminal.Tone.HEADING,
          file(item)
              + ":"
              + at.line()
              + ":"
              + at.column()
              + ": "
              + item.finding.rule().id()
              + (item.isAdvice() ? " (advice)" : ""));
      out.paragraph(2, item.finding.reason());
      if (item.rewrite.endsWith(".")) {
        out.paragraph(2, item.rewrite);
      } else {
        out.verbatim("  " + item.rewrite);
      }
      out.blank();
    }
    out.paragraph(
        0,
        (problems() == 0 ? "No findings" : Words.count(problems(), "finding"))
            + " in "
            + Words.count(hooks, "hook")
            + " of "
            + Words.count(plugins, "plugin")
            + ".");
  }

  public String json() {
    return JsonReport.of(
        "check", "plugins", plugins, "hooks", hooks, "findings", json(false), "advice", json(true));
  }

  private List<Object> json(boolean advice) {
    List<Object> all = new ArrayList<>();
    for (Item item : items) {
      if (item.isAdvice() == advice) {
        Position at = item.place.position();
        all.add(
            JsonText.object(
                "plugin",
                item.plugin,
                "file",
                file(item),
                "line",
                at.line(),
                "column",
                at.column(),
                "rule",
                item.finding.rule().id(),
                "reason",
                item.finding.reason(),
                "rewrite",
                item.rewrite));
      }
    }
    return all;
  }

  /** Workflow commands, which GitHub shows beside the lines of a pull request. */
  public void annotate(Terminal out) {
    for (Item item : items) {
      Position at = item.place.position();
      String file = escape(file(item)).replace(":", "%3A").replace(",", "%2C");
      String properties =
          "file="
              + file
              + ",line="
              + at.line()
              + ",col="
              + at.column()
              + ",title="
              + item.finding.rule().id();
      out.verbatim(
          (item.isAdvice() ? "::notice " : "::error ")
              + properties
              + "::"
              + escape(item.finding.reason() + "\n" + item.rewrite));
    }
  }

  private static String escape(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }

  private String file(Item item) {
    Path file = item.place.file();
    return Spelling.mixed(file.startsWith(directory) ? directory.relativize(file) : file);
  }
}
