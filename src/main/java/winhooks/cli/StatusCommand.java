package winhooks.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import winhooks.report.JsonReport;
import winhooks.report.TextReport;
import winhooks.run.MachineFacts;
import winhooks.run.ManualRun;
import winhooks.run.Report;
import winhooks.text.BadFile;

@Command(
    name = "status",
    description = "Show the machine, each plugin, and what needs you. Writes nothing.")
final class StatusCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Parameters(paramLabel = "PLUGIN", arity = "0..1", description = "The same as --plugin.")
  private @Nullable String named;

  @Option(
      names = "--plugin",
      paramLabel = "ID",
      description = "Only this plugin, by name or name@marketplace.")
  private @Nullable String plugin;

  @Option(
      names = {"-v", "--verbose"},
      description = "Show each hook's rules, and its command before and after.")
  private boolean verbose;

  @Override
  public Integer call() throws BadFile {
    if (app.hasNothingToDo("status")) {
      return 0;
    }
    ManualRun.Status status =
        app.showingProgress(
            progress -> app.clients(progress).status(plugin != null ? plugin : named));
    Report report = status.report();
    MachineFacts facts = status.machine();
    if (app.json) {
      app.out.raw(JsonReport.scan("status", false, report, facts));
    } else {
      new TextReport(app.out, report, verbose).status(facts);
    }
    return report.exitCode();
  }
}
