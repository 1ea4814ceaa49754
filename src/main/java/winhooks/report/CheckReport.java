package winhooks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.paths.Spelling;
import winhooks.run.Checkup;
import winhooks.text.JsonFields;
import winhooks.text.Position;
import winhooks.text.Secrets;

/**
 * What {@code check} found.
 *
 * @param directory files are named relative to it
 */
public record CheckReport(Checkup checkup, Path directory) {

  private static final int SHOWN_AROUND = 70;
  private static final int MINIFIED = 20_000;

  public void print(Terminal out) {
    checkup.fixed().forEach(file -> out.verbatim(Terminal.Tone.GOOD, "Rewrote " + name(file)));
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
              + (item.isAdvice() ? " (note)" : ""));
      out.paragraph(2, item.finding().reason());
      source(out, item.source(), at);
      if (item.rewrite().endsWith(".")) {
        out.labelled(2, "Suggestion:", 12, item.rewrite());
      } else {
        out.verbatim("  Rewrite as: " + item.rewrite());
      }
      out.blank();
    }
    long notes = checkup.items().size() - checkup.problems();
    out.paragraph(
        0,
        (checkup.problems() == 0 ? "No findings" : Words.count(checkup.problems(), "finding"))
            + " in "
            + Words.entries(checkup.hooks(), checkup.servers(), checkup.scripts())
            + " of "
            + Words.count(checkup.plugins(), "plugin")
            + "."
            + (notes == 0 ? "" : " " + Words.count(notes, "note") + "."));
  }

  /**
   * The line with a caret under the column. Of a long line only the part around that, and of a
   * minified one nothing.
   */
  private static void source(Terminal out, String line, Position at) {
    if (line.length() > MINIFIED || line.isBlank()) {
      return;
    }
    int column =
        line.offsetByCodePoints(
            0, Math.min(at.column() - 1, line.codePointCount(0, line.length())));
    // A line of JSON may go on to a server's variables and arguments.
    Matcher secrets = Pattern.compile("\"(env|args|headers)\" *:").matcher(line);
    int end = secrets.find(column) ? secrets.start() : line.length();
    String before =
        secrets.reset().region(0, column).find()
            ? "..."
            : Secrets.mask(line.substring(0, column)).stripLeading();
    String after = Secrets.mask(line.substring(column, end));
    before =
        before.length() > SHOWN_AROUND / 2
            ? "..." + before.substring(before.length() - SHOWN_AROUND / 2)
            : before;
    after = after.length() > SHOWN_AROUND ? after.substring(0, SHOWN_AROUND) + "..." : after;
    String margin = "  " + at.line() + " | ";
    out.verbatim(margin + before + after.stripTrailing());
    out.verbatim(" ".repeat(margin.length() - 2) + "| " + " ".repeat(Terminal.width(before)) + "^");
  }

  public String json() {
    return JsonReport.of(
        "check",
        new JsonFields()
            .with("plugins", checkup.plugins())
            .with("hooks", checkup.hooks())
            .with("servers", checkup.servers())
            .with("scripts", checkup.scripts())
            .with("fixed", checkup.fixed().stream().map(this::name).toList())
            .with("findings", json(false))
            .with("advice", json(true)));
  }

  private List<Object> json(boolean advice) {
    List<Object> all = new ArrayList<>();
    for (Checkup.Item item : checkup.items()) {
      if (item.isAdvice() == advice) {
        Position at = item.place().position();
        all.add(
            new JsonFields()
                .with("plugin", item.plugin())
                .with("file", file(item))
                .with("line", at.line())
                .with("column", at.column())
                .with("rule", item.finding().rule().id())
                .with("reason", item.finding().reason())
                .with("rewrite", item.rewrite()));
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

  String file(Checkup.Item item) {
    return name(item.place().file());
  }

  private String name(Path file) {
    return Spelling.mixed(file.startsWith(directory) ? directory.relativize(file) : file);
  }
}
