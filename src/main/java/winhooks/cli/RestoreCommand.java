package winhooks.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import winhooks.report.RestoreReport;
import winhooks.run.Restoration;
import winhooks.text.BadFile;

@Command(
    name = "restore",
    description = "Undo patches. Automatic runs leave those plugins alone until the next fix.")
final class RestoreCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Option(names = "--dry-run", description = "Say what would be restored, and write nothing.")
  private boolean dryRun;

  @Option(
      names = "--plugin",
      paramLabel = "ID",
      description = "Only this plugin, by name or name@marketplace.")
  private @Nullable String plugin;

  @Override
  public Integer call() throws BadFile {
    if (app.hasNothingToDo("restore")) {
      return 0;
    }
    Restoration done =
        app.showingProgress(progress -> app.clients(progress).restore(plugin, dryRun));
    RestoreReport report = new RestoreReport(done, dryRun);
    if (app.json) {
      app.out.raw(report.json());
    } else {
      report.print(app.out);
    }
    return done.problems() == 0 ? 0 : 1;
  }
}
