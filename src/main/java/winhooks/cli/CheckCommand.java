package winhooks.cli;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import winhooks.report.CheckReport;
import winhooks.report.Sarif;
import winhooks.run.Checkup;
import winhooks.text.BadFile;

@Command(
    name = "check",
    description = "For authors, on any OS: show what would break on a stock Windows machine.")
final class CheckCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Parameters(
      paramLabel = "DIR",
      description = "A plugin, a repository of plugins, or one with .claude/settings.json.")
  private String directory = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, sarif, or github for annotations.")
  private Format format = Format.TEXT;

  @Option(
      names = "--ignore",
      paramLabel = "RULE",
      split = ",",
      description = "Leave out this rule. May be repeated.")
  private Set<String> ignored = new HashSet<>();

  @Option(
      names = "--fix",
      description = "First make the rewrites that are the same on every OS, such as quoting.")
  private boolean fix;

  enum Format {
    SARIF,
    TEXT,
    JSON,
    GITHUB
  }

  @Override
  public Integer call() throws BadFile {
    Checkup checkup =
        app.showingProgress(
            progress -> new Checkup(app.host.resolve(directory), ignored, fix, progress));
    CheckReport report = new CheckReport(checkup, app.host.directory());
    if (app.json || format == Format.JSON) {
      app.out.raw(report.json());
    } else if (format == Format.SARIF) {
      app.out.raw(Sarif.of(report, WinHooks.Version.number()));
    } else if (format == Format.GITHUB) {
      report.annotate(app.out);
    } else {
      report.print(app.out);
    }
    return checkup.problems() == 0 ? 0 : 1;
  }
}
