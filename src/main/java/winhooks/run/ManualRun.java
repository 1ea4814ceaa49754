package winhooks.run;

import winhooks.diagnosis.Rules;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Registry;
import winhooks.claude.Transcripts;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.LockFile;
import winhooks.files.Transaction;
import winhooks.machine.Host;
import winhooks.machine.Machine;
import winhooks.patch.Undo;
import winhooks.rules.Finding;
import winhooks.text.BadFile;

/** The runs that a user asks for: {@code status}, {@code fix} and {@code restore}. */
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
  public Machine machine() {
    return session().machine;
  }

  private Session session() {
    return Session.byHand(host, profile, progress);
  }

  /** Writes nothing. */
  public Status status(@Nullable String plugin) throws BadFile {
    Session session = session();
    session.machine.prefetch();
    State state = State.load(profile);
    Report report = session.plan(Request.byHand(plugin, false).holding(state.held()));
    MachineFacts facts =
        MachineFacts.of(session.machine, session.host, state, QuietStart.lastTime(profile));
    session.machine.finish();
    return new Status(SeenFailures.addTo(report, Transcripts.failures(profile)), facts);
  }

  /** What {@link #fix} would do. */
  public Report plan(Request request) {
    return session().plan(request);
  }

  @SuppressWarnings("try")
  public Report fix(Request request) throws BadFile {
    if (!Files.isDirectory(profile.config()) && !Files.isDirectory(profile.plugins())) {
      // Even the lock would create a profile where Claude Code has none.
      return plan(request);
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      QuietStart.removeOlderFormat(profile);
State state = State.load(profile);
      Report report = session().apply(request, null);
      Set<String> held = new HashSet<>(state.held());
      for (Outcome outcome : report.outcomes()) {
        held.removeAll(List.of(outcome.plugin().id(), outcome.plugin().formerId()));
      }
      boolean released = held.size() < state.held().size();
      Transaction.Failure failure =
          released || report.changed() > 0
              ? save(state.withHeld(held).withRun("fix", report.changed(), report.problems()))
              : null;
      return failure != null && released ? report.with(Rules.writeFailed(failure)) : report;
    }
  }

  /** A message that is waiting may no longer be true. The next background run writes it anew. */
  private Transaction.@Nullable Failure save(State state) {
    QuietStart.forget(profile);
    new Outbox(profile).takeBack();
    return state.save(profile);
  }

  /** What {@link #restore} would do. */
  public Restoration planRestore(@Nullable String plugin) {
    Inventory inventory = Registry.scan(host, profile, Disk.unwatched(), host.directory());
    Set<Plugin> scopes = new LinkedHashSet<>();
    if (plugin == null) {
      scopes.addAll(Plugin.settings(profile, host.directory()));
      scopes.addAll(Undo.patchedLocalSettings(host, profile));
      scopes.removeIf(scope -> scope.origin() == Plugin.Origin.PROJECT_SETTINGS);
    }
    List<Restoration.Item> items = new ArrayList<>();
    List<Plugin> chosen = Session.choose(inventory, plugin, List.copyOf(scopes));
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
    return new Restoration(items, inventory.problems().stream().map(Rules::unreadable).toList());
  }

  @SuppressWarnings("try")
  public Restoration restore(@Nullable String plugin) throws BadFile {
    if (!Files.isDirectory(profile.config())) {
      return planRestore(plugin);
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      QuietStart.removeOlderFormat(profile);
Restoration plan = planRestore(plugin);
      List<Finding> findings = new ArrayList<>(plan.findings());
      Transaction.Failure unsaved = plan.items().isEmpty() ? null : hold(plan);
      findings.addAll(unsaved == null ? List.of() : List.of(Rules.writeFailed(unsaved)));
      List<Restoration.Item> items = new ArrayList<>();
      for (Restoration.Item item : plan.items()) {
        progress.step("Restoring", items.size(), plan.items().size());
        Transaction.Failure failure = Transaction.apply(item.changes());
        items.add(
            failure == null
                ? item
                : new Restoration.Item(item.plugin(), item.changes(), Rules.writeFailed(failure)));
      }
      Restoration done = new Restoration(items, findings);
      if (plugin == null && done.problems() == 0) {
        session().jar.remove();
      }
      return done;
    }
  }

  /** This comes before the restore itself, so that no start patches a plugin again after a kill. */
  private Transaction.@Nullable Failure hold(Restoration plan) throws BadFile {
    State state = State.load(profile);
    Set<String> held = new HashSet<>(state.held());
    for (Restoration.Item item : plan.items()) {
      if (!item.plugin().origin().isSettings() && item.problem() == null) {
        held.add(item.plugin().id());
      }
    }
    return save(state.withHeld(held).withRun("restore", plan.items().size(), plan.problems()));
  }
}
