package winhooks.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Registry;
import winhooks.claude.Settings;
import winhooks.machine.Disk;
import winhooks.machine.Host;
import winhooks.machine.LocalMachine;
import winhooks.machine.Watch;
import winhooks.patch.Change;
import winhooks.patch.JqStore;
import winhooks.patch.Plan;
import winhooks.patch.Planner;
import winhooks.patch.Transaction;
import winhooks.report.Outcome;
import winhooks.report.Report;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.shell.Quoting;
import winhooks.text.BadFile;
import winhooks.text.Position;

/** One look at a profile: discovers its plugins, plans, and applies the plans that are allowed. */
final class Session {
  final Host host;
  final Profile profile;
  final Watch watch = new Watch();
  final LocalMachine machine;
  private final Disk disk = new Disk(watch);
  private final Settings settings;
  private final List<Plugin> scopes;
  private final JqStore jq;

  /**
   * What a run is asked to do.
   *
   * @param plugin the only plugin to look at
   * @param held the plugins to leave alone
   */
  record Request(boolean writes, @Nullable String plugin, boolean settings, Set<String> held) {}

  /** An automatic run reads no project, so that its result holds in all of them. */
  Session(Host given, Profile profile, boolean automatic) {
    this.profile = profile;
    List<Plugin> all = Plugin.settings(profile, given.directory());
    settings = new Settings(automatic ? all.subList(0, 1) : all, disk);
    scopes = automatic ? List.of() : all;
    host = withBashFromSettings(given, settings);
    machine = new LocalMachine(host, disk);
    jq = new JqStore(host, machine, profile, disk);
  }

  /** Claude Code reads it there, but a terminal does not. */
  private static Host withBashFromSettings(Host host, Settings settings) {
    String name = "CLAUDE_CODE_GIT_BASH_PATH";
    String bash = settings.userVariable(name);
    return bash == null ? host : host.withVariable(name, bash);
  }

  Report run(Request request) {
    Inventory inventory = Registry.scan(host, profile, disk);
    List<Finding> findings = new ArrayList<>();
    Finding noBash = Rules.gitBash(machine);
    if (noBash != null) {
      findings.add(noBash);
    }
    for (BadFile problem : inventory.problems()) {
      findings.add(Rules.unreadable(problem));
    }
    Planner planner = new Planner(machine, profile, disk, host.directory(), jq);
    List<Outcome> outcomes = new ArrayList<>();
    for (Plugin plugin :
        choose(
            inventory,
            request.plugin,
            request.settings || request.plugin == null ? scopes : List.of())) {
      Plan plan = plan(planner, plugin);
      if (!plugin.origin().isSettings() || !plan.hooks().isEmpty() || !plan.findings().isEmpty()) {
        outcomes.add(settle(plan, request));
      }
    }
    return new Report(outcomes, findings);
  }

  static List<Plugin> choose(Inventory inventory, @Nullable String name, List<Plugin> scopes) {
    List<Plugin> chosen = new ArrayList<>();
    for (Plugin plugin : inventory.plugins()) {
      if (name == null || plugin.isCalled(name)) {
        chosen.add(plugin);
      }
    }
    if (name != null && chosen.isEmpty() && inventory.problems().isEmpty()) {
      throw new UsageError(
          "No installed plugin is called " + name + ". The status command lists them.");
    }
    chosen.addAll(scopes);
    return chosen;
  }

  /** One bad plugin never stops the others, even if the fault is ours. */
  private Plan plan(Planner planner, Plugin plugin) {
    try {
      return planner.plan(plugin);
    } catch (RuntimeException | StackOverflowError e) {
      return Plan.unreadable(plugin, new BadFile(plugin.root(), "could not be examined: " + e));
    }
  }

  private Outcome settle(Plan plan, Request request) {
    boolean enabled = !settings.disables(plan.plugin());
    Finding obstacle = plan.hasWork() ? permission(plan.plugin(), request) : null;
    boolean writes = plan.hasWork() && obstacle == null && request.writes;
    if (writes) {
      obstacle = write(plan);
    }
    return new Outcome(
        plan,
        enabled,
        writes && obstacle == null,
        obstacle == null ? List.of() : List.of(obstacle));
  }

  private static @Nullable Finding permission(Plugin plugin, Request request) {
    String byName = "/win-hooks:fix --plugin " + Quoting.word(plugin.id());
    if (plugin.origin().isSettings() && !request.settings) {
      return Rules.OWN_SETTINGS
          .found(Finding.Kind.NEEDS_USER, "your own hooks are repaired only when you ask")
          .paste("/win-hooks:fix --settings");
    }
    if (plugin.origin() == Plugin.Origin.SOURCE_FOLDER && request.plugin == null) {
      return Rules.SOURCE_FOLDER
          .found(
              Finding.Kind.NEEDS_USER,
              "it runs from a source folder, which is patched only by name")
          .paste(byName);
    }
    return request.held.contains(plugin.id())
        ? Rules.HELD
            .found(Finding.Kind.NEEDS_USER, "it was restored, so automatic runs leave it alone")
            .paste("/win-hooks:fix")
        : null;
  }

  private @Nullable Finding write(Plan plan) {
    Transaction.Failure failure = plan.usesJq() ? jq.install() : null;
    failure = failure != null ? failure : Transaction.apply(plan.changes());
    if (failure == null) {
      for (Change change : plan.changes()) {
        change.watch(watch, true);
      }
      return null;
    }
    if (failure.readOnly()) {
      watch.readOnly(failure.file());
    } else {
      watch.unsettle();
    }
    return writeFailed(failure);
  }

  static Finding writeFailed(Transaction.Failure failure) {
    return Rules.WRITE_FAILED
        .found(
            Finding.Kind.NEEDS_USER,
            failure.file().getFileName() + " could not be written: " + failure.cause())
        .at(new Finding.Place(failure.file(), Position.START))
        .remedy("Nothing in it was changed. Remove the cause, and run the command again.");
  }

  void removeJq() {
    jq.remove();
  }
}
