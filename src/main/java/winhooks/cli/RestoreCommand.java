package winhooks.cli;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Registry;
import winhooks.machine.Disk;
import winhooks.patch.Change;
import winhooks.patch.QuietStart;
import winhooks.patch.RunLock;
import winhooks.patch.State;
import winhooks.patch.Transaction;
import winhooks.patch.Undo;
import winhooks.report.RestoreReport;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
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
  @SuppressWarnings("try")
  public Integer call() throws BadFile {
    if (app.hasNothingToDo("restore")) {
      return 0;
    }
    Profile profile = app.profile();
    RestoreReport report;
    if (dryRun || !Files.isDirectory(profile.config())) {
      report = plan(profile);
    } else {
      try (RunLock lock = RunLock.take(profile)) {
        report = apply(profile, plan(profile));
      }
    }
    if (app.json) {
      app.out.raw(report.json());
    } else {
      report.print(app.out);
    }
    return report.problems() == 0 ? 0 : 1;
  }

  private RestoreReport plan(Profile profile) {
    Inventory inventory = Registry.scan(app.host, profile, Disk.unwatched());
    Set<Plugin> scopes = new LinkedHashSet<>();
    if (plugin == null) {
      scopes.addAll(Plugin.settings(profile, app.host.directory()));
      scopes.addAll(Undo.patchedLocalSettings(app.host, profile));
      scopes.removeIf(scope -> scope.origin() == Plugin.Origin.PROJECT_SETTINGS);
    }
    List<RestoreReport.Entry> entries = new ArrayList<>();
    for (Plugin one : Session.choose(inventory, plugin, List.copyOf(scopes))) {
      try {
        List<Change> changes = Undo.plan(one, profile);
        if (!changes.isEmpty() || plugin != null) {
          entries.add(new RestoreReport.Entry(one, changes, null));
        }
      } catch (BadFile e) {
        entries.add(new RestoreReport.Entry(one, List.of(), Rules.unreadable(e)));
      }
    }
    return new RestoreReport(
        entries, inventory.problems().stream().map(Rules::unreadable).toList(), dryRun);
  }

  private RestoreReport apply(Profile profile, RestoreReport plan) throws BadFile {
    List<Finding> findings = new ArrayList<>(plan.findings());
    if (!plan.entries().isEmpty()) {
      hold(profile, plan, findings);
    }
    List<RestoreReport.Entry> entries = new ArrayList<>();
    for (RestoreReport.Entry entry : plan.entries()) {
      Transaction.Failure failure = Transaction.apply(entry.changes());
      entries.add(
          failure == null
              ? entry
              : new RestoreReport.Entry(
                  entry.plugin(), entry.changes(), Session.writeFailed(failure)));
    }
    RestoreReport done = new RestoreReport(entries, findings, false);
    if (plugin == null && done.problems() == 0) {
      new Session(app.host, profile, false).removeJq();
    }
    return done;
  }

  /** This comes first, so that no start patches a plugin again after a kill. */
  private static void hold(Profile profile, RestoreReport plan, List<Finding> findings)
      throws BadFile {
    State state = State.load(profile);
    for (RestoreReport.Entry entry : plan.entries()) {
      if (!entry.plugin().origin().isSettings() && entry.problem() == null) {
        state.held().add(entry.plugin().id());
      }
    }
    state.log("restore", plan.entries().size(), plan.problems());
    QuietStart.forget(profile);
    Transaction.Failure failure = state.save();
    if (failure != null) {
      findings.add(Session.writeFailed(failure));
    }
  }
}
