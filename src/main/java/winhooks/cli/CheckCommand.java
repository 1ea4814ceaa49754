package winhooks.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import winhooks.report.CheckReport;
import winhooks.run.Checkup;
import winhooks.text.BadFile;

@Command(
    name = "check",
    description = "For authors, on any OS: show what would break on a stock Windows machine.")
final class CheckCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Parameters(paramLabel = "DIR", description = "A plugin, or a repository of plugins.")
  private String directory = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, or github for annotations.")
  private Format format = Format.TEXT;

  enum Format {
    TEXT,
    JSON,
    GITHUB
  }

  @Override
  public Integer call() throws BadFile {
    Checkup checkup =
        app.showingProgress(progress -> new Checkup(app.host.resolve(directory), progress));
    CheckReport report = new CheckReport(checkup, app.host.directory());
    if (app.json || format == Format.JSON) {
      app.out.raw(report.json());
    } else if (format == Format.GITHUB) {
      report.annotate(app.out);
    } else {
      report.print(app.out);
    }
    return checkup.problems() == 0 ? 0 : 1;
  }
}
