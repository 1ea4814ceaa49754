package winhooks.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import winhooks.report.IgnoreReport;
import winhooks.run.Clients;
import winhooks.run.Progress;
import winhooks.run.Restoration;
import winhooks.run.UsageError;
import winhooks.text.BadFile;

@Command(
    name = "ignore",
    description =
        "Leave a plugin alone, or one of its findings unsaid, for good. Alone, list them.")
final class IgnoreCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PLUGIN",
      description = "By name or name@marketplace. It is restored, and never patched again.")
  private @Nullable String plugin;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "RULE",
      description = "Only leave this rule's findings unsaid.")
  private @Nullable String rule;

  @Option(names = "--undo", description = "Stop ignoring it.")
  private boolean undo;

  @Override
  public Integer call() throws BadFile {
    if (undo && plugin == null) {
      throw new UsageError("--undo needs a plugin. The ignore command alone lists them.");
    }
    if (app.hasNothingToDo("ignore")) {
      return 0;
    }
    Clients run = app.clients(Progress.NONE);
    Restoration done =
        plugin == null ? new Restoration(List.of(), List.of()) : run.ignore(plugin, rule, undo);
    IgnoreReport report = new IgnoreReport(run.ignored(), done);
    if (app.json) {
      app.out.raw(report.json());
    } else {
      report.print(app.out);
    }
    return done.problems() == 0 ? 0 : 1;
  }
}
