package winhooks.run;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Transcripts;
import winhooks.files.Change;
import winhooks.files.LockFile;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.machine.Host;
import winhooks.machine.Machine;
import winhooks.patch.OutsideFolders;
import winhooks.patch.Undo;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.session.SessionFiles;
import winhooks.session.StartRecord;
import winhooks.text.BadFile;

/**
 * The runs that a user asks for: {@code status}, {@code fix}, {@code restore} and {@code ignore}.
 */
public final class ManualRun {
  private final Host host;
  private final Profile profile;
  private final Progress progress;

  public record Status(Report report, MachineFacts machine) {}

  public ManualRun(Host host, Profile profile, Progress progress) {
    this.host = host;
    this.profile = profile;
    this.progress = progress;
  }

  /** This computer, as a run sees it. */
  public Machine machine() throws BadFile {
    return scan(State.load(profile)).machine;
  }

  private Scan scan(State state) {
    return new Scan(host, profile, state, new Choices(profile, state), progress);
  }

  /** Writes nothing. */
  public Status status(@Nullable String plugin) throws BadFile {
    State state = State.load(profile);
    Choices choices = new Choices(profile, state);
    Scan scan = scan(state);
    scan.machine.prefetch();
    Request request = Request.byHand(plugin, false).holding(choices.held());
    Report report = scan.lint(scan.plan(request), request);
    Instant quiet = StartRecord.lastQuietStart(profile);
    MachineFacts facts =
        MachineFacts.of(scan.machine, scan.host, state, quiet == null ? 0 : quiet.getEpochSecond());
    report = SeenFailures.addTo(report, Transcripts.failures(profile), scan.machine);
    scan.machine.finish();
    return new Status(scan.forTheUser(report), facts);
  }

  /** What {@link #fix} would do. */
  public Report plan(Request request) throws BadFile {
    Scan scan = scan(State.load(profile));
    return scan.forTheUser(scan.lint(scan.plan(request), request));
  }

  @SuppressWarnings("try")
  public Report fix(Request request) throws BadFile {
    if (!Files.isDirectory(profile.config()) && !Files.isDirectory(profile.plugins())) {
      // Even the lock would create a profile where Claude Code has none.
      return plan(request);
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      StartRecord.sweep(profile);
      State state = State.load(profile);
      Choices choices = new Choices(profile, state);
      Scan scan = scan(state);
      Report all = scan.apply(request, null);
      Report report = scan.forTheUser(scan.lint(all, request));
      Set<String> held = new HashSet<>(choices.held());

      for (Outcome outcome : all.outcomes()) {
        held.removeAll(List.of(outcome.plugin().id(), outcome.plugin().formerId()));
        // This run tells of its repairs itself.
        state.untold.remove(outcome.plugin().id());
      }
      if (request.plugin() == null) {
        held.remove(Choices.SESSION);
        new SessionSetup(profile, scan, all).sweep();
      }
      boolean released = held.size() < choices.held().size();
      if (!released && report.changed() == 0) {
        return report;
      }
      state.noteRun("fix", report.changed(), report.problems());
      Transaction.Failure failure = save(state, held);
      return failure != null && released ? report.with(Rules.writeFailed(failure)) : report;
    }
  }

  /** A message that is waiting may no longer be true. The next start works everything out anew. */
  private Transaction.@Nullable Failure save(State state, Set<String> held) {
    StartRecord.forget(profile);
    state.linted.clear();
    new Outbox(profile).takeBack();
    return state.save(new Choices(profile, state), held, host.java());
  }

  private List<Plugin> choose(
      @Nullable String plugin, List<Finding> problems, boolean inAllProjects) throws BadFile {
    Scan scan = scan(State.load(profile));
    Inventory inventory = scan.inventory();
    inventory.problems().forEach(problem -> problems.add(Rules.unreadable(problem)));
    Set<Plugin> scopes = new LinkedHashSet<>(scan.scopes);
    if (inAllProjects) {
      scopes.addAll(OutsideFolders.projectSettings(host, profile));
    }
    return Scan.choose(inventory, plugin, List.copyOf(scopes), false);
  }

  /** What {@link #restore} would do. */
  public Restoration planRestore(@Nullable String plugin) throws BadFile {
    return planRestore(plugin, true);
  }

  private Restoration planRestore(@Nullable String plugin, boolean inAllProjects) throws BadFile {
    List<Finding> problems = new ArrayList<>();
    List<Restoration.Item> items = new ArrayList<>();
    List<Plugin> chosen = choose(plugin, problems, inAllProjects);
    for (int i = 0; i < chosen.size(); i++) {
      progress.step("Checking", i, chosen.size());
      try {
        List<Change> changes = Undo.plan(chosen.get(i), profile, host);
        if (!changes.isEmpty() || plugin != null) {
          items.add(new Restoration.Item(chosen.get(i), changes, null));
        }
      } catch (BadFile e) {
        items.add(new Restoration.Item(chosen.get(i), List.of(), Rules.unreadable(e)));
      }
    }
    return new Restoration(items, problems);
  }

  @SuppressWarnings("try")
  public Restoration restore(@Nullable String plugin) throws BadFile {
    if (!Files.isDirectory(profile.config())) {
      return planRestore(plugin);
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      StartRecord.sweep(profile);
      Restoration plan = planRestore(plugin);
      Set<String> held = new HashSet<>();
      for (Restoration.Item item : plan.items()) {
        if (item.problem() == null) {
          held.add(item.plugin().id());
        }
      }
      if (plugin == null && (!held.isEmpty() || Files.exists(SessionFiles.folder(profile)))) {
        held.add(Choices.SESSION);
      }
      Restoration done = undo(plan, held);
      if (plugin == null) {
        Scratch.delete(SessionFiles.folder(profile));
        StartRecord.forget(profile);
      }
      if (plugin == null && done.problems() == 0 && !OutsideFolders.anyNeedsTheJar(profile)) {
        scan(State.load(profile)).jar.remove();
      }
      return done;
    }
  }

  /** The holds are stored first, so that no start patches a plugin again after a kill. */
  private Restoration undo(Restoration plan, Set<String> newHolds) throws BadFile {
    List<Finding> findings = new ArrayList<>(plan.findings());
    if (!plan.items().isEmpty() || !newHolds.isEmpty()) {
      State state = State.load(profile);
      Set<String> held = new HashSet<>(new Choices(profile, state).held());
      held.addAll(newHolds);

      state.noteRun("restore", plan.items().size(), plan.problems());
      Transaction.Failure unsaved = save(state, held);
      if (unsaved != null) {
        findings.add(Rules.writeFailed(unsaved));
      }
    }
    List<Restoration.Item> items = new ArrayList<>();
    for (Restoration.Item item : plan.items()) {
      progress.step("Restoring", items.size(), plan.items().size());
      Transaction.Failure failure = Transaction.apply(item.changes());
      items.add(
          failure == null
              ? item
              : new Restoration.Item(item.plugin(), item.changes(), Rules.writeFailed(failure)));
    }
    return new Restoration(items, findings);
  }

  public List<Choices.Ignored> ignored() throws BadFile {
    return new Choices(profile, State.load(profile)).ignored();
  }

  /**
   * Leaves a plugin alone, or with a rule that finding unsaid. Returns what was restored for it.
   */
  @SuppressWarnings("try")
  public Restoration ignore(String plugin, @Nullable String rule, boolean undo) throws BadFile {
    if (rule != null) {
      UsageError.requireRule(rule);
    }
    // A plugin that is no longer installed can still be taken off the list.
    List<Choices.Ignored> wanted = new ArrayList<>(ignored());
    String id =
        Plugin.settings(profile, host.directory()).stream()
            .filter(scope -> scope.isCalled(plugin))
            .map(Choices::idOf)
            .findFirst()
            .orElse(null);
    wanted.removeIf(
        choice ->
            !undo
                || !(choice.plugin().equals(plugin)
                    || (id == null
                        ? choice.plugin().startsWith(plugin + "@")
                        : choice.plugin().equals(id)))
                || (rule != null && !rule.equals(choice.rule())));
    if (wanted.isEmpty()) {
      choose(plugin, new ArrayList<>(), false)
          .forEach(chosen -> wanted.add(new Choices.Ignored(Choices.idOf(chosen), rule)));
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      State state = State.load(profile);
      Choices choices = new Choices(profile, state);

      Transaction.Failure failure =
          Transaction.apply(
              wanted.stream().distinct().map(choice -> choices.ignoring(choice, undo)).toList());
      failure = failure != null ? failure : save(state, choices.held());
      if (failure != null) {
        return new Restoration(List.of(), List.of(Rules.writeFailed(failure)));
      }
      return undo || rule != null
          ? new Restoration(List.of(), List.of())
          : undo(planRestore(plugin, false), Set.of());
    }
  }

  /** Runs every probe. Its verdict on the layers holds from the next start on. */
  @SuppressWarnings("try")
  public SelfTest.Result selfTest() throws BadFile, IOException {
    Scan scan = scan(State.load(profile));
    SelfTest.Result result = SelfTest.run(scan);
    Set<String> failed = result.failingLayers();
    if (failed != null && Files.isDirectory(profile.state())) {
      try (LockFile lock = LockFile.take(profile.state())) {
        State state = State.load(profile);
        Choices choices = new Choices(profile, state);
        state.noteProbes(SelfTest.versions(scan), failed);
        state.save(choices, choices.held(), host.java());
      }
    }
    return result;
  }
}
