package winhooks.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import winhooks.report.JsonReport;
import winhooks.report.TextReport;
import winhooks.run.Report;
import winhooks.run.Request;
import winhooks.text.BadFile;

@Command(name = "fix", description = "Repair hooks, and say what changed and what remains.")
final class FixCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Option(names = "--dry-run", description = "Say what would change, and write nothing.")
  private boolean dryRun;

  @Option(
      names = "--plugin",
      paramLabel = "ID",
      description = "Only this plugin, even if it runs from a source folder.")
  private @Nullable String plugin;

  @Option(
      names = "--settings",
      description = "Also repair the hooks in your user and local settings.")
  private boolean settings;

  @Option(
      names = {"-v", "--verbose"},
      description =
          "Show each hook's rules, its command before and after, and with --dry-run a diff.")
  private boolean verbose;

  @Override
  public Integer call() throws BadFile {
    if (app.hasNothingToDo("fix")) {
      return 0;
    }
    Request request = Request.byHand(plugin, settings);
    Report report = app.showingProgress(progress -> app.clients(progress).fix(request, dryRun));
    if (app.json) {
      app.out.raw(JsonReport.scan("fix", dryRun, report, null));
    } else {
      new TextReport(app.out, report, verbose).fix(dryRun);
    }
    return report.exitCode();
  }
}
