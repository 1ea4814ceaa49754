package winhooks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import winhooks.paths.Spelling;
import winhooks.run.Checkup;
import winhooks.text.JsonText;
import winhooks.text.Position;

/**
 * What {@code check} found.
 *
 * @param directory files are named relative to it
 */
public record CheckReport(Checkup checkup, Path directory) {

  public void print(Terminal out) {
    for (Checkup.Item item : checkup.items()) {
      Position at = item.place().position();
      out.verbatim(
          Terminal.Tone.HEADING,
          file(item)
              + ":"
              + at.line()
              + ":"
              + at.column()
              + ": "
              + item.finding().rule().id()
              + (item.isAdvice() ? " (advice)" : ""));
      out.paragraph(2, item.finding().reason());
      if (item.rewrite().endsWith(".")) {
        out.paragraph(2, item.rewrite());
      } else {
        out.verbatim("  " + item.rewrite());
      }
      out.blank();
    }
    out.paragraph(
        0,
        (checkup.problems() == 0 ? "No findings" : Words.count(checkup.problems(), "finding"))
            + " in "
            + Words.entries(checkup.hooks(), checkup.servers())
            + " of "
            + Words.count(checkup.plugins(), "plugin")
            + ".");
  }

  public String json() {
    return JsonReport.of(
        "check",
        "plugins",
        checkup.plugins(),
        "hooks",
        checkup.hooks(),
        "servers",
        checkup.servers(),
        "findings",
        json(false),
        "advice",
        json(true));
  }

  private List<Object> json(boolean advice) {
    List<Object> all = new ArrayList<>();
    for (Checkup.Item item : checkup.items()) {
      if (item.isAdvice() == advice) {
        Position at = item.place().position();
        all.add(
            JsonText.object(
                "plugin",
                item.plugin(),
                "file",
                file(item),
                "line",
                at.line(),
                "column",
                at.column(),
                "rule",
                item.finding().rule().id(),
                "reason",
                item.finding().reason(),
                "rewrite",
                item.rewrite()));
      }
    }
    return all;
  }

  /** Workflow commands, which GitHub shows beside the lines of a pull request. */
  public void annotate(Terminal out) {
    for (Checkup.Item item : checkup.items()) {
      Position at = item.place().position();
      String file = escape(file(item)).replace(":", "%3A").replace(",", "%2C");
      String properties =
          "file="
              + file
              + ",line="
              + at.line()
              + ",col="
              + at.column()
              + ",title="
              + item.finding().rule().id();
      out.verbatim(
          (item.isAdvice() ? "::notice " : "::error ")
              + properties
              + "::"
              + escape(item.finding().reason() + "\n" + item.rewrite()));
    }
  }

  private static String escape(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }

  private String file(Checkup.Item item) {
    Path file = item.place().file();
    return Spelling.mixed(file.startsWith(directory) ? directory.relativize(file) : file);
  }
}
