package winhooks.cli;

import java.nio.file.Files;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import winhooks.claude.Profile;
import winhooks.machine.Host;
import winhooks.patch.QuietStart;
import winhooks.patch.RunLock;
import winhooks.patch.State;
import winhooks.patch.Transaction;
import winhooks.report.JsonReport;
import winhooks.report.Outcome;
import winhooks.report.Report;
import winhooks.report.TextReport;
import winhooks.text.BadFile;

@Command(name = "fix", description = "Repair hooks, and say what changed and what remains.")
final class FixCommand implements Callable<Integer> {
  @ParentCommand private WinHooks app;

  @Option(names = "--dry-run", description = "Show a diff, and write nothing.")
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
      description = "Show each hook's rules, and its command before and after.")
  private boolean verbose;

  @Override
  public Integer call() throws BadFile {
    if (app.hasNothingToDo("fix")) {
      return 0;
    }
    Profile profile = app.profile();
    Session.Request request = new Session.Request(!dryRun, plugin, settings, Set.of());
    boolean unused =
        !Files.isDirectory(profile.config()) && !Files.isDirectory(profile.plugins()) && !settings;
    Report report =
        dryRun || unused
            ? new Session(app.host, profile, false).run(request)
            : fix(app.host, profile, request);
    if (app.json) {
      app.out.raw(JsonReport.scan("fix", dryRun, report, null));
    } else {
      new TextReport(app.out, report, verbose).fix(dryRun);
    }
    return report.exitCode();
  }

  @SuppressWarnings("try")
  static Report fix(Host host, Profile profile, Session.Request request) throws BadFile {
    try (RunLock lock = RunLock.take(profile)) {
      State state = State.load(profile);
      Report report = new Session(host, profile, false).run(request);
      boolean released = false;
      for (Outcome outcome : report.outcomes()) {
        released |= state.held().remove(outcome.plugin().id());
      }
      if (released || report.changed() > 0) {
        QuietStart.forget(profile);
        state.log("fix", report.changed(), report.problems());
        Transaction.Failure failure = state.save();
        if (failure != null && released) {
          report.findings().add(Session.writeFailed(failure));
        }
      }
      return report;
    }
  }
}
