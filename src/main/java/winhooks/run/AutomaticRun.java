package winhooks.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.files.LockFile;
import winhooks.machine.Host;
import winhooks.text.BadFile;
import winhooks.text.JsonText;

/**
 * A run that our own hooks start. It can be killed at any moment: each repair is logged before it
 * is made, and the record that lets a start skip Java is written last.
 */
public final class AutomaticRun {
  /** The background run takes the rest, so that no start waits long, however large the profile. */
  private static final int MOST_PLUGINS_AWAITED = 100;

  /**
   * Fewer at the very first start. An update takes away repairs that the user relies on, but here
   * there are none yet. A small profile still fits, and gets one message.
   */
  private static final int MOST_PLUGINS_AWAITED_AT_FIRST = 25;

  private final Host host;
  private final Profile profile;
  private final Trigger trigger;
  private final Notice.Writer writer;
  private final Outbox outbox;
  private final RepairLog repairs;

  public AutomaticRun(Host host, Trigger trigger, Notice.Writer writer) {
    this.host = host;
    this.trigger = trigger;
    this.writer = writer;
    profile = Profile.of(host, null);
    outbox = new Outbox(profile);
    repairs = new RepairLog(profile);
  }

  /** One JSON object or nothing, since any other output would go into the model's context. */
  public String reply() {
    Preloader.begin();
    try {
      return reply(repair(), trigger.isAwaited());
    } catch (BadFile | RuntimeException e) {
      return reply(
          "win-hooks could not run: " + (e instanceof BadFile ? e.getMessage() : e),
          trigger.isAwaited());
    }
  }

  @SuppressWarnings("try")
  private @Nullable String repair() throws BadFile {
    String key = host.variable("WIN_HOOKS_KEY");
    Session session;
    Report report;
    String message;
    try (LockFile lock = LockFile.take(profile.state())) {
      QuietStart.removeOlderFormat(profile);
StartFile start = new StartFile(profile);
      boolean takesBack = outbox.hasMessage();
      if (takesBack || !trigger.isAwaited()) {
        QuietStart.forget(profile);
        outbox.takeBack();
      }
      State state = catchUp();
      Request request =
          Request.allPlugins()
              .holding(state.held())
              .skipping(trigger == Trigger.INSTALL && !takesBack ? state.installs() : Set.of())
              .limitedTo(mostPlugins(state));
      session = Session.automatic(host, profile);
      session.machine.prefetch();
      report = session.apply(request, repairs);
      session.machine.finish();
      State after =
          repairs
              .addTo(state)
              .withInstalls(session.installs())
              .withRun(trigger.logged, report.changed(), report.problems());
      message = tell(report, after, session.isComplete());
      if (key != null) {
        start.write(key, reply(null, true));
      }
      if (trigger.isAwaited() || host.jar() == null) {
        return message;
      }
      if (session.jar.install() == null) {
        session.jar.sweep();
      }
    }
    finishInBackground(session, report, key);
    return message;
  }

  private int mostPlugins(State state) {
    if (!trigger.isAwaited()) {
      return Integer.MAX_VALUE;
    }
    return state.runs().isEmpty() ? MOST_PLUGINS_AWAITED_AT_FIRST : MOST_PLUGINS_AWAITED;
  }

  /** The state, brought up to date with the messages that starts have shown since it was saved. */
  private State catchUp() throws BadFile {
    Set<String> shown = outbox.shownKeys();
    State state = State.load(profile).afterTelling(shown);
    if (!shown.isEmpty() && state.save(profile) == null) {
      outbox.forgetShown();
    }
    return state;
  }

  /** Returns what this run shows itself, and leaves the rest in the outbox. */
  private @Nullable String tell(Report report, State state, boolean complete) {
    State told = state;
    String shown = null;
    if (trigger != Trigger.BACKGROUND) {
      // A notice in mid-session is easily missed, so problems wait for the next start.
      Notice now = writer.write(report, state, trigger.isAwaited(), report.changed() > 0);
      shown = now.text();
      told = state.afterTelling(now.keys());
    }
    Notice later = writer.write(report, told, true, false);
    if (complete) {
      // A problem that has gone is told again if it comes back.
      Set<String> standing = new HashSet<>(told.told());
      standing.retainAll(later.standing());
      Map<String, Integer> untold = new HashMap<>();
      for (Map.Entry<String, Integer> repair : told.untold().entrySet()) {
        untold.putAll(
            later.keys().contains(Notice.repairKey(repair.getKey()))
                ? Map.ofEntries(repair)
                : Map.of());
      }
      told = told.withNews(standing, untold);
    }
    if (told.save(profile) == null) {
      repairs.clear();
    }
    if (later.text() != null) {
      outbox.put(reply(later.text(), true), later);
    }
    return shown;
  }

  /**
   * The archive takes seconds, so it is built without the lock, which a start may be waiting for.
   */
  @SuppressWarnings("try")
  private void finishInBackground(Session session, Report report, @Nullable String key)
      throws BadFile {
    State before = State.load(profile);
    boolean usesJar = false;
    for (Outcome outcome : report.outcomes()) {
      usesJar |= outcome.plan().usesJar();
    }
    if (usesJar) {
      session.jar.buildArchive();
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      // A restore or fix in between changes which plugins are held, and bash does not check that.
      if (key != null
          && session.watch.isSettled()
          && State.load(profile).held().equals(before.held())) {
        QuietStart.write(profile, session.watch, key);
      }
    }
  }

  private String reply(@Nullable String message, boolean atStart) {
    Map<String, @Nullable Object> reply = JsonText.object();
    if (atStart) {
      reply.put(
          "hookSpecificOutput",
          JsonText.object(
              "hookEventName", "SessionStart", "watchPaths", List.of(profile.registry())));
    }
    if (message != null) {
      reply.put("systemMessage", message);
    }
    return reply.isEmpty() ? "" : JsonText.line(reply) + "\n";
  }
}
