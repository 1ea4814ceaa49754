package winhooks.run;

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
import winhooks.diagnosis.Rules;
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
import winhooks.shell.syntax.Quoting;
import winhooks.text.BadFile;

/** One look at a profile: discovers its plugins, plans, and applies the plans that are allowed. */
final class Scan {
  final Host host;
  final Watch watch = new Watch();

  /** What it saw of the project. That is kept apart, since the rest holds in every project. */
  final Watch projectWatch = new Watch();

  final LocalMachine machine;
  final JarCopy jar;
  private final Profile profile;
  private final State state;
  private final Choices choices;
  private final Depth depth;
  private final Progress progress;
  private final Disk disk = new Disk(watch);
  private final Settings settings;
  private final List<Plugin> scopes;
  private final Set<String> installs = new HashSet<>();
  private boolean complete = true;

  /** How much it reads. */
  enum Depth {
    /** The plugins and the user's settings, so that its result holds in every project. */
    PROFILE,
    PROJECT,
    /** Also what can only be reported, which a start does not wait for. */
    EVERYTHING
  }

  Scan(Host given, Profile profile, State state, Choices choices, Depth depth, Progress progress) {
    this.profile = profile;
    this.state = state;
    this.choices = choices;
    this.depth = depth;
    this.progress = progress;
    List<Plugin> all = Plugin.settings(profile, given.directory());
    scopes = depth == Depth.PROFILE ? all.subList(0, 1) : all;
    settings = new Settings(scopes, this::diskFor);
    // Claude Code takes these from the settings, but a terminal does not have them.
    Host completed = given;
    for (String name : List.of("CLAUDE_CODE_GIT_BASH_PATH", "CLAUDE_CODE_PLUGIN_DIRS")) {
      String value = settings.userVariable(name);
      completed = value == null ? completed : completed.withVariable(name, value);
    }
    host = completed;
    machine = new LocalMachine(host, disk);
    jar = new JarCopy(host, profile, disk);
  }

  private Disk diskFor(Plugin plugin) {
    boolean ofProject =
        plugin.origin() == Plugin.Origin.PROJECT_SETTINGS
            || plugin.origin() == Plugin.Origin.LOCAL_SETTINGS;
    return ofProject ? new Disk(projectWatch) : disk;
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
      return planned.with(outcomes);
    } finally {
      writers.finish();
    }
  }

  private Report plan(Request request, @Nullable Writers writers) {
    Inventory inventory = inventory();
    boolean redirects = Boolean.TRUE.equals(state.mod);
    Planner planner =
        new Planner(
            machine,
            host,
            profile,
            jar,
            new Planner.Means(request.settings(), redirects, depth == Depth.EVERYTHING));
    List<Plugin> chosen = choose(inventory, request.plugin(), scopes, request.settings());
    List<Outcome> outcomes = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    int postponed = 0;
    for (int i = 0; i < chosen.size(); i++) {
      Plugin plugin = chosen.get(i);
      progress.step("Checking", i, chosen.size());
      String install = inventory.installs().getOrDefault(plugin.root(), "");
      boolean skipped = request.skipped().contains(install);
      boolean waits =
          !skipped && outcomes.size() >= request.limit() && !plugin.origin().isSettings();
      if (!waits && !install.isEmpty()) {
        installs.add(install);
      }
      complete &= !skipped && !waits;
      postponed += waits ? 1 : 0;
      if (choices.ignores(plugin)) {
        ignored.add(plugin.id());
      } else if (!skipped && !waits) {
        Outcome outcome = examine(planner, plugin, request);
        if (!plugin.origin().isSettings()
            || !outcome.plan().entries().isEmpty()
            || !outcome.plan().findings().isEmpty()) {
          outcomes.add(
              writers != null && outcome.isToBeWritten() ? start(outcome, writers) : outcome);
        }
      }
    }
    return new Report(outcomes, findingsOfTheMachine(inventory), postponed, ignored);
  }

  private List<Finding> findingsOfTheMachine(Inventory inventory) {
    List<Finding> findings = new ArrayList<>();
    Finding noBash = Rules.gitBash(machine);
    if (noBash != null) {
      findings.add(noBash);
    }
    for (BadFile problem : inventory.problems()) {
      findings.add(Rules.unreadable(problem));
    }
    if (Boolean.FALSE.equals(state.mod)) {
      findings.add(
          Rules.NO_MOD
              .found(
                  Finding.Kind.ADVICE,
                  "The mod did not run at the last start, so hooks in settings, frontmatter and"
                      + " marketplace entries, the status line and the PowerShell tool stay"
                      + " unrepaired")
              .remedy(Rules.NO_MOD.cause()));
    }
    if (state.lostHolds()) {
      findings.add(
          Rules.DAMAGED_STATE
              .found(
                  Finding.Kind.ADVICE,
                  "state.json was damaged, so a plugin that you had restored may be patched again")
              .remedy(Rules.DAMAGED_STATE.repair()));
    }
    return findings;
  }

  /** One bad plugin never stops the others, even if the fault is ours. */
  private Outcome examine(Planner planner, Plugin plugin, Request request) {
    Plan plan;
    try {
      plan = planner.plan(plugin, diskFor(plugin));
    } catch (RuntimeException | StackOverflowError e) {
      plan = Plan.unreadable(plugin, new BadFile(plugin.root(), "could not be examined: " + e));
    }
    Finding obstacle = plan.hasWork() ? permission(plan, request) : null;
    return new Outcome(
        plan, !settings.disables(plugin), false, obstacle == null ? List.of() : List.of(obstacle));
  }

  /** Fingerprints of the registry's entries that this run or an earlier one has looked at. */
  Set<String> installs() {
    return Set.copyOf(installs);
  }

  /** Whether it has looked at every plugin. */
  boolean isComplete() {
    return complete;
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

  private static @Nullable Finding permission(Plan plan, Request request) {
    Plugin plugin = plan.plugin();
    if (plugin.origin().isSettings() && !request.settings() && plan.editsADeclaration()) {
      return Rules.ownSettings();
    }
    if (plugin.origin() == Plugin.Origin.SOURCE_FOLDER && request.plugin() == null) {
      return Rules.SOURCE_FOLDER
          .needsUser("it runs from a source folder, which is patched only by name")
          .paste("/win-hooks:fix --plugin " + Quoting.word(plugin.id()));
    }
    Set<String> held = request.held();
    return held.contains(plugin.id())
            || held.contains(plugin.formerId())
            || (held.contains(Choices.SESSION) && plugin.origin().isSettings())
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
    Watch own = diskFor(outcome.plugin()).watch();
    for (Change change : outcome.plan().files()) {
      if (change.role() != Change.Role.DECLARATION || (outcome.written() && change.isNeeded())) {
        own.holds(change.file(), outcome.written() ? change.after() : change.before());
      }
    }
  }

  Inventory inventory() {
    return Registry.scan(
        host, profile, disk, depth == Depth.PROFILE ? null : host.directory(), settings.enabled());
  }
}
