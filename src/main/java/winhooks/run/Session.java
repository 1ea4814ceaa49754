package winhooks.run;

import winhooks.shell.syntax.Quoting;
import winhooks.diagnosis.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Registry;
import winhooks.claude.Settings;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Transaction;
import winhooks.files.Watch;
import winhooks.machine.Host;
import winhooks.machine.LocalMachine;
import winhooks.patch.JarCopy;
import winhooks.patch.Plan;
import winhooks.patch.Planner;
import winhooks.rules.Finding;
import winhooks.text.BadFile;

/** One look at a profile: discovers its plugins, plans, and applies the plans that are allowed. */
final class Session {
  final Host host;
  final Watch watch = new Watch();
  final LocalMachine machine;
  final JarCopy jar;
  private final Profile profile;
  private final Disk disk = new Disk(watch);
  private final Settings settings;
  private final List<Plugin> scopes;
  private final @Nullable Path project;
  private final Progress progress;
  private final Set<String> installs = new HashSet<>();
  private boolean complete = true;

  private Session(Host given, Profile profile, @Nullable Path project, Progress progress) {
    this.profile = profile;
    this.project = project;
    this.progress = progress;
    List<Plugin> all = Plugin.settings(profile, given.directory());
    settings = new Settings(project == null ? all.subList(0, 1) : all, disk);
    scopes = project == null ? List.of() : all;
    // Claude Code takes this from the settings, but a terminal does not have it.
    String bash = settings.userVariable("CLAUDE_CODE_GIT_BASH_PATH");
    host = bash == null ? given : given.withVariable("CLAUDE_CODE_GIT_BASH_PATH", bash);
    machine = new LocalMachine(host, disk);
    jar = new JarCopy(host, profile, disk);
  }

  static Session byHand(Host host, Profile profile, Progress progress) {
    return new Session(host, profile, host.directory(), progress);
  }

  /** It reads no project, so that its result holds in all of them. */
  static Session automatic(Host host, Profile profile) {
    return new Session(host, profile, null, Progress.NONE);
  }

  /** Writes nothing. */
  Report plan(Request request) {
    return plan(request, null);
  }

  /** Plans, and writes each plugin that may be written as soon as its plan is there. */
  Report apply(Request request, @Nullable RepairLog log) {
    Writers writers = new Writers(log);
    try {
      Report planned = plan(request, writers);
      List<Outcome> outcomes = new ArrayList<>();
      for (Outcome outcome : planned.outcomes()) {
        progress.step("Repairing", outcomes.size(), planned.outcomes().size());
        Outcome done = outcome.isToBeWritten() ? after(outcome, writers.result(outcome)) : outcome;
        watchFiles(done);
        outcomes.add(done);
      }
      return new Report(outcomes, planned.findings(), planned.postponed());
    } finally {
      writers.finish();
    }
  }

  private Report plan(Request request, @Nullable Writers writers) {
    Inventory inventory = Registry.scan(host, profile, disk, project);

    Finding noBash = Rules.gitBash(machine);
    List<Finding> findings = new ArrayList<>(noBash == null ? List.of() : List.of(noBash));
    for (BadFile problem : inventory.problems()) {
      findings.add(Rules.unreadable(problem));
    }
    Planner planner = new Planner(machine, profile, disk, host.directory(), jar);
    List<Plugin> chosen =
        choose(
            inventory,
            request.plugin(),
            request.settings() || request.plugin() == null ? scopes : List.of());
    List<Outcome> outcomes = new ArrayList<>();
    int postponed = 0;
    for (int i = 0; i < chosen.size(); i++) {
      Plugin plugin = chosen.get(i);
      progress.step("Checking", i, chosen.size());
      String install = inventory.installs().getOrDefault(plugin.root(), "");
      boolean skipped = request.skipped().contains(install);
      if (skipped || outcomes.size() < request.limit()) {
        installs.addAll(install.isEmpty() ? List.of() : List.of(install));
      }
      if (skipped || outcomes.size() >= request.limit()) {
        complete = false;
        postponed += skipped ? 0 : 1;
        continue;
      }
      Plan plan = plan(planner, plugin);
      if (!plugin.origin().isSettings()
          || !plan.entries().isEmpty()
          || !plan.findings().isEmpty()) {
        Finding obstacle = plan.hasWork() ? permission(plugin, request) : null;
        Outcome outcome =
            new Outcome(
                plan,
                !settings.disables(plugin),
                false,
                obstacle == null ? List.of() : List.of(obstacle));
        outcomes.add(
            writers != null && outcome.isToBeWritten() ? start(outcome, writers) : outcome);
      }
    }
    return new Report(outcomes, findings, postponed);
  }

  /** Fingerprints of the registry's entries that this run or an earlier one has looked at. */
  Set<String> installs() {
    return Set.copyOf(installs);
  }

  /** Whether it has looked at every plugin. */
  boolean isComplete() {
    return complete;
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
  private static Plan plan(Planner planner, Plugin plugin) {
    try {
      return planner.plan(plugin);
    } catch (RuntimeException | StackOverflowError e) {
      return Plan.unreadable(plugin, new BadFile(plugin.root(), "could not be examined: " + e));
    }
  }

  private static @Nullable Finding permission(Plugin plugin, Request request) {
    if (plugin.origin().isSettings() && !request.settings()) {
      return Rules.OWN_SETTINGS
          .needsUser("your own hooks are repaired only when you ask")
          .paste("/win-hooks:fix --settings");
    }
    if (plugin.origin() == Plugin.Origin.SOURCE_FOLDER && request.plugin() == null) {
      return Rules.SOURCE_FOLDER
          .needsUser("it runs from a source folder, which is patched only by name")
          .paste("/win-hooks:fix --plugin " + Quoting.word(plugin.id()));
    }
    return request.held().contains(plugin.id()) || request.held().contains(plugin.formerId())
        ? Rules.HELD
            .needsUser("it was restored, so automatic runs leave it alone")
            .paste("/win-hooks:fix")
        : null;
  }

  private Outcome start(Outcome outcome, Writers writers) {
    Transaction.Failure failure = outcome.plan().usesJar() ? jar.install() : null;
    if (failure != null) {
      return after(outcome, failure);
    }
    writers.start(outcome);
    return outcome;
  }

  private Outcome after(Outcome outcome, Transaction.@Nullable Failure failure) {
    Plan plan = outcome.plan();
    if (failure == null) {
      return new Outcome(plan, outcome.enabled(), true, List.of());
    }
    if (failure.readOnly()) {
      watch.readOnly(failure.file());
    } else {
      watch.unsettle();
    }
    return new Outcome(plan, outcome.enabled(), false, List.of(Rules.writeFailed(failure)));
  }

  /** A declaration that stays as it is was noted when it was read. */
  private void watchFiles(Outcome outcome) {
    for (Change change : outcome.plan().files()) {
      if (change.role() != Change.Role.DECLARATION || (outcome.written() && change.isNeeded())) {
        watch.holds(change.file(), outcome.written() ? change.after() : change.before());
      }
    }
  }
}
