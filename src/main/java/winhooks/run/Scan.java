package winhooks.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Inventory;
import winhooks.claude.OwnServers;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Registry;
import winhooks.claude.Settings;
import winhooks.claude.Task;
import winhooks.claude.Tasks;
import winhooks.codex.Approvals;
import winhooks.codex.CodexHome;
import winhooks.command.Deadline;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Transaction;
import winhooks.files.Watch;
import winhooks.lint.Lint;
import winhooks.machine.Host;
import winhooks.machine.LocalMachine;
import winhooks.patch.EntryPlan;
import winhooks.patch.JarCopy;
import winhooks.patch.Plan;
import winhooks.patch.Planner;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.shell.Quoting;
import winhooks.text.BadFile;
import winhooks.world.World;

/** One look at a profile: discovers its plugins, plans, and applies the plans that are allowed. */
final class Scan {
  final Host host;
  final Watch watch = new Watch();
  final LocalMachine machine;
  final JarCopy jar;
  final World world;
  final List<Plugin> scopes;
  private final Profile profile;
  private final State state;
  private final Choices choices;
  private final Progress progress;
  private final Disk disk = new Disk(watch);
  private final Settings settings;
  private final @Nullable CodexHome codex;

  Scan(Host given, Profile profile, State state, Choices choices, Progress progress) {
    this.profile = profile;
    this.state = state;
    this.choices = choices;
    this.progress = progress;
    codex = profile.isCodex() ? new CodexHome(profile) : null;
    scopes = profile.isCodex() ? List.of() : Plugin.settings(profile, given.directory());
    settings = new Settings(scopes, disk);
    // Claude Code takes these from the settings, but a terminal does not have them.
    Host completed = given;
    for (String name : List.of("CLAUDE_CODE_GIT_BASH_PATH", "CLAUDE_CODE_PLUGIN_DIRS")) {
      String value = settings.userVariable(name);
      completed = value == null ? completed : completed.withVariable(name, value);
    }
    host = completed;
    machine = new LocalMachine(host, disk);
    jar = new JarCopy(host, profile, disk);
    world = new World(machine, jar.launcher(), Set.copyOf(state.layersLeftOut));
  }

  /** Writes nothing. */
  Report plan(Request request) {
    return withApprovals(plan(request, null));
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
      return withApprovals(planned.with(outcomes));
    } finally {
      writers.finish();
    }
  }

  private Report plan(Request request, @Nullable Writers writers) {
    Inventory inventory = inventory();
    Planner planner = new Planner(machine, host, profile, world);
    List<Plugin> chosen = choose(inventory, request.plugin(), scopes, request.settings());
    List<Outcome> outcomes = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (Plugin plugin : chosen) {
      progress.step("Checking", outcomes.size() + ignored.size(), chosen.size());
      if (choices.ignores(plugin)) {
        ignored.add(plugin.id());
      } else {
        Outcome outcome = examine(planner, plugin, request);
        outcomes.add(
            writers != null && outcome.isToBeWritten() ? start(outcome, writers) : outcome);
      }
    }
    return new Report(outcomes, findingsOfTheMachine(inventory), ignored);
  }

  /**
   * Adds what the scripts show. A plugin that the user has named is read without a limit on time.
   */
  Report lint(Report report, Request request) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Outcome outcome : report.outcomes()) {
      progress.step("Reading", outcomes.size(), report.outcomes().size());
      Plugin plugin = outcome.plugin();
      try {
        List<Declaration> others =
            plugin.origin().isSettings()
                ? OwnServers.of(plugin, host, profile)
                : Tasks.of(plugin, Declarations.of(plugin, Disk.unwatched()), Disk.unwatched());
        Lint lint =
            new Lint(
                plugin,
                host.directory(),
                machine,
                outcome.plan().answers(),
                request.plugin() == null ? Deadline.forOnePlugin() : Deadline.none());
        outcomes.add(
            outcome.enabled()
                ? outcome.with(lint.addTo(outcome.plan(), outcome.isOfCodex() ? List.of() : others))
                : outcome);
      } catch (RuntimeException | StackOverflowError e) {
        outcomes.add(
            outcome.with(
                outcome
                    .plan()
                    .with(
                        outcome.plan().entries(),
                        Stream.concat(
                                outcome.plan().findings().stream(),
                                Stream.of(
                                    Rules.unreadable(
                                            new BadFile(plugin.root(), "could not be read: " + e))
                                        .asAdvice()))
                            .toList())));
      }
    }
    return report.with(outcomes);
  }

  /**
   * As the user sees it: without what they have us ignore, and without settings and skills that run
   * nothing.
   */
  Report forTheUser(Report report) {
    return Silence.apply(
        report.with(
            report.outcomes().stream()
                .filter(
                    outcome ->
                        !(outcome.plugin().origin().isSettings()
                                || outcome.plugin().origin() == Plugin.Origin.SKILL)
                            || !outcome.plan().entries().isEmpty()
                            || !outcome.plan().findings().isEmpty())
                .toList()),
        choices);
  }

  private List<Finding> findingsOfTheMachine(Inventory inventory) {
    List<Finding> findings =
        new ArrayList<>(inventory.problems().stream().map(Rules::unreadable).toList());
    Finding noBash = Rules.gitBash(machine);
    if (noBash != null && (codex == null || noBash.needsUser())) {
      findings.add(0, noBash);
    }
    if (Boolean.FALSE.equals(state.mod)) {
      findings.add(
          Rules.NO_MOD
              .advice(
                  "The mod did not run at the last start, so hooks in settings, frontmatter and"
                      + " marketplace entries, the status line and the PowerShell tool stay"
                      + " unrepaired")
              .remedy(Rules.NO_MOD.cause()));
    }
    if (state.lostHolds()) {
      findings.add(
          Rules.DAMAGED_STATE
              .advice(
                  "state.json was damaged, so a plugin that you had restored may be patched again")
              .remedy(Rules.DAMAGED_STATE.repair()));
    }
    for (String layer : state.layersLeftOut) {
      findings.add(
          Rules.SELF_TEST
              .advice(
                  "The " + layer + " layer failed its self-test on this machine, so it is left out")
              .remedy("Run /win-hooks:self-test to see why."));
    }
    for (Path python : machine.silentPythons()) {
      findings.add(
          Rules.PYTHON_ALIAS
              .advice("Python did not answer in time, so it is taken for missing: " + python)
              .remedy("win-hooks asks again within an hour."));
    }
    return findings;
  }

  /**
   * A second entry changes which calls a guard sees, and a start's message announces that. So a
   * plain {@code fix} adds none before the first start.
   */
  private Planner.SecondEntries secondEntries(Plugin plugin, boolean isAsked) {
    if (choices.ignores(plugin, Rules.POWERSHELL_MATCHER.id())) {
      return Planner.SecondEntries.NONE;
    }
    return isAsked || state.mod != null
        ? Planner.SecondEntries.ALL
        : Planner.SecondEntries.PRESENT_ONES;
  }

  /** One bad plugin never stops the others, even if the fault is ours. */
  private Outcome examine(Planner planner, Plugin plugin, Request request) {
    Plan plan;
    try {
      boolean isAsked =
          plugin.origin().isSettings() ? request.settings() : request.plugin() != null;
      // An update changes the registry, so of an installed copy only the declarations are watched.
      boolean isWatched =
          plugin.origin() != Plugin.Origin.INSTALLED && plugin.origin() != Plugin.Origin.SKILL;
      plan =
          planner.plan(
              plugin,
              isWatched ? disk : Disk.unwatched(),
              new Planner.Means(
                  isAsked, Boolean.TRUE.equals(state.mod), secondEntries(plugin, isAsked)));
    } catch (RuntimeException | StackOverflowError e) {
      plan = Plan.unreadable(plugin, new BadFile(plugin.root(), "could not be examined: " + e));
    }
    if (codex != null && request.plugin() == null && Approvals.onlyRefreshes(plan)) {
      plan =
          plan.with(plan.entries().stream().map(EntryPlan::upToDate).toList(), plan.findings())
              .withoutFiles();
    }
    Finding obstacle = plan.hasWork() ? permission(plan, request) : null;
    return new Outcome(
        plan,
        codex != null ? !codex.disables(plugin) : !settings.disables(plugin),
        false,
        obstacle == null ? List.of() : List.of(obstacle));
  }

  /** With a name, the scopes are chosen only if it is theirs, or {@code withScopes} is set. */
  static List<Plugin> choose(
      Inventory inventory, @Nullable String name, List<Plugin> scopes, boolean withScopes) {
    List<Plugin> chosen = new ArrayList<>(inventory.plugins());
    chosen.addAll(scopes);
    if (name != null
        && inventory.problems().isEmpty()
        && chosen.stream().noneMatch(plugin -> plugin.isCalled(name))) {
      throw new UsageError(
          "No installed plugin is called " + name + ". The status command lists them.");
    }
    chosen.removeIf(
        plugin ->
            name != null
                && !plugin.isCalled(name)
                && !(withScopes && plugin.origin().isSettings()));
    return chosen;
  }

  private @Nullable Finding permission(Plan plan, Request request) {
    Plugin plugin = plan.plugin();
    boolean writesIntoIt =
        plan.editsADeclaration()
            || plan.changes().stream().anyMatch(change -> change.file().startsWith(plugin.root()));
    if (plugin.origin().isSettings() && !request.settings() && plan.editsADeclaration()) {
      return Rules.ownSettings();
    }
    if (plugin.origin() == Plugin.Origin.SOURCE_FOLDER
        && request.plugin() == null
        && writesIntoIt) {
      return Rules.SOURCE_FOLDER
          .needsUser("it runs from a source folder, which is patched only by name")
          .paste("/win-hooks:fix --plugin " + Quoting.word(plugin.id()));
    }
    Set<String> held = request.held();
    if (held.contains(plugin.id())
        || held.contains(plugin.formerId())
        || (held.contains(Choices.SESSION)
            && (plugin.origin().isSettings() || plugin.isHandedOver()))) {
      return Rules.HELD
          .needsUser("it was restored, so automatic runs leave it alone")
          .paste("/win-hooks:fix");
    }
    return codex != null && request.plugin() == null
        ? new Approvals(profile, codex).obstacle(plan)
        : null;
  }

  private Report withApprovals(Report report) {
    if (codex == null) {
      return report;
    }
    Approvals approvals = new Approvals(profile, codex);
    return report.with(
        report.outcomes().stream()
            .map(
                outcome -> {
                  Plan plan = outcome.plan();
                  return outcome.with(
                      plan.with(
                          plan.entries(),
                          Stream.concat(
                                  plan.findings().stream(),
                                  Stream.ofNullable(approvals.waiting(plan, outcome.written())))
                              .toList()));
                })
            .toList());
  }

  private Outcome start(Outcome outcome, Writers writers) {
    Transaction.Failure failure = outcome.plan().usesJar() ? jar.install() : null;
    failure =
        failure == null && codex != null
            ? new Approvals(profile, codex).noteBefore(outcome.plan())
            : failure;
    if (failure != null) {
      return after(outcome, failure);
    }
    writers.start(outcome);
    return outcome;
  }

  private Outcome after(Outcome outcome, Transaction.@Nullable Failure failure) {
    if (failure == null) {
      return new Outcome(outcome.plan(), outcome.enabled(), true, List.of());
    }
    // Nothing shows when a file stops being read-only.
    watch.expireIn(failure.readOnly() ? Duration.ofHours(1) : Duration.ZERO);
    return new Outcome(
        outcome.plan(), outcome.enabled(), false, List.of(Rules.writeFailed(failure)));
  }

  /** Its declarations, and the folder of its wrappers, whose time changes when one is deleted. */
  private void watchFiles(Outcome outcome) {
    Plan plan = outcome.plan();
    Set<Path> files = new LinkedHashSet<>();
    plan.entries().stream()
        .filter(entry -> !(entry.entry() instanceof Task))
        .forEach(entry -> files.add(entry.place().file()));
    plan.findings().stream()
        .map(Finding::place)
        .filter(Objects::nonNull)
        .forEach(place -> files.add(place.file()));
    plan.files().stream()
        .filter(change -> change.role() == Change.Role.STATE)
        .forEach(ledger -> files.add(ledger.file().resolveSibling(".").normalize()));
    // A user's or a project's own scripts are edited in place, and their words are read again then.
    if (plan.plugin().origin() != Plugin.Origin.INSTALLED) {
      files.addAll(plan.answers().scripts());
    }
    // One that Claude Code has just rewritten keeps the time at which it was read.
    files.removeIf(file -> !outcome.written() && watch.times().containsKey(file));
    files.forEach(disk::watchTime);
  }

  Inventory inventory() {
    return codex != null
        ? codex.inventory()
        : Registry.scan(
            host, profile, disk, host.directory(), settings.enabled(), state.handedOver);
  }
}
