package winhooks.run;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.files.LockFile;
import winhooks.machine.Host;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.text.JsonText;
import winhooks.text.Secrets;
import winhooks.text.Texts;

/**
 * A run that our own hooks or the mod start. It can be killed at any moment: each repair is logged
 * before it is made, and the records that let a start skip Java are written last.
 */
public final class AutomaticRun {
  /** The background run takes the rest, so that no start waits long, however large the profile. */
  private static final int MOST_PLUGINS_AWAITED = 100;

  /**
   * Fewer at the very first start. An update takes away repairs that the user relies on, but here
   * there are none yet. A profile of this size is always looked at whole, and gets one message.
   */
  private static final int FEW_PLUGINS = 20;

  private final Host host;
  private final Profile profile;
  private final Trigger trigger;
  private final Notice.Writer writer;
  private final Outbox outbox;
  private final RepairLog repairs;

  /** Stands for the launcher's environment. */
  private final @Nullable String key;

  public AutomaticRun(Host host, Trigger trigger, Notice.Writer writer) {
    this.host = host;
    this.trigger = trigger;
    this.writer = writer;
    profile = Profile.of(host, null);
    outbox = new Outbox(profile);
    repairs = new RepairLog(profile);
    key = host.variable("WIN_HOOKS_KEY");
  }

  /** One JSON object or nothing, since any other output would go into the model's context. */
  public String reply() {
    Preloader.begin();
    try {
      return repair();
    } catch (BadFile | RuntimeException e) {
      String problem = e instanceof BadFile ? String.valueOf(e.getMessage()) : e.toString();
      return reply(
          "win-hooks could not run: " + Texts.withoutControls(Secrets.mask(problem)),
          trigger.isAwaited());
    }
  }

  @SuppressWarnings("try")
  private String repair() throws BadFile {
    Scan scan;
    Report report;
    Choices choices;
    String message;
    try (LockFile lock = LockFile.take(profile.state())) {
      QuietStart.removeOlderFormat(profile);
      StartFile start = new StartFile(profile);
      Object registry = SessionSetup.stamp(profile.registry());
      boolean takesBack = outbox.hasMessage();
      if (takesBack || !trigger.isAwaited()) {
        QuietStart.forget(profile);
        outbox.takeBack();
      }
      State state = State.load(profile);
      choices = new Choices(profile, state);
      catchUp(state, choices);
      Request request =
          request(state, choices, takesBack || (trigger == Trigger.MOD && !start.hasKey(key)));
      scan =
          new Scan(
              host,
              profile,
              state,
              choices,
              trigger.isAwaited() ? Scan.Depth.PROJECT : Scan.Depth.PROFILE,
              Progress.NONE);
      scan.machine.prefetch();
      report = Silence.apply(scan.apply(request, repairs), choices);
      if (report.changed() > 0 || Boolean.FALSE.equals(state.mod)) {
        SessionSetup.forget(profile);
      }
      SessionSetup session = new SessionSetup(profile, scan, report);
      session.write(state, choices.held());
      scan.machine.finish();
      repairs.addTo(state);
      state.installs.clear();
      state.installs.addAll(scan.installs());
      state.noteRun(trigger.logged, report.changed(), report.problems());
      message = tell(report, state, choices, scan);
      if (key != null) {
        start.write(key, reply(null, true));
      }
      if (scan.isComplete()) {
        session.sweep();
      }
      if (trigger == Trigger.MOD) {
        return forTheMod(
            session.record(
                variable("WIN_HOOKS_RECORD"), variable("WIN_HOOKS_RECORD_KEY"), registry),
            scan,
            report);
      }
      if (trigger.isAwaited() || host.jar() == null) {
        return reply(message, trigger.isAwaited());
      }
      keepJar(scan);
    }
    finishInBackground(scan, report, choices);
    return reply(message, false);
  }

  private String variable(String name) {
    return host.environment().getOrDefault(name, "");
  }

  private Request request(State state, Choices choices, boolean looksAtAll) {
    Request request = Request.allPlugins().holding(choices.held());
    if (!trigger.isAwaited()) {
      return request;
    }
    boolean onlyNew =
        trigger == Trigger.INSTALL
            || (trigger == Trigger.MOD && state.installs.size() > FEW_PLUGINS);
    boolean isFirst = state.runs().isEmpty() && trigger != Trigger.MOD;
    return request
        .skipping(onlyNew && !looksAtAll ? Set.copyOf(state.installs) : Set.of())
        .limitedTo(isFirst ? FEW_PLUGINS : MOST_PLUGINS_AWAITED);
  }

  /**
   * Brings the state up to date with this start, and with the messages that were shown since it was
   * saved.
   */
  private void catchUp(State state, Choices choices) {
    if (trigger.isAwaited()) {
      state.mod = trigger == Trigger.MOD || host.variable("WIN_HOOKS_SESSION") != null;
    }
    Set<String> shown = outbox.shownKeys();
    state.noteTold(shown);
    if (!shown.isEmpty() && state.save(choices, choices.held(), host.java()) == null) {
      outbox.forgetShown();
    }
  }

  /**
   * Returns what this run shows itself, and leaves the rest in the outbox. The mod shows nothing.
   */
  private @Nullable String tell(Report report, State state, Choices choices, Scan scan) {
    Notice.Known known = new Notice.Known(state.told, state.untold);
    String shown = null;
    if (trigger != Trigger.BACKGROUND && trigger != Trigger.MOD) {
      // A notice in mid-session is easily missed, so problems wait for the next start.
      Notice now = writer.write(report, known, trigger.isAwaited(), Notice.Effect.AFTER_RELOAD);
      shown = now.text();
      state.noteTold(now.keys());
    }
    Notice.Effect underMod =
        variable("CLAUDE_CODE_ENTRYPOINT").equals("cli")
            ? Notice.Effect.RELOADING
            : Notice.Effect.REDIRECTED;
    Notice later =
        writer.write(
            report, known, true, trigger == Trigger.MOD ? underMod : Notice.Effect.AT_ONCE);
    if (scan.isComplete()) {
      // A problem that has gone is told again if it comes back.
      state.told.removeIf(
          told -> !later.standing().contains(told) && !told.startsWith(Notice.OF_PROJECT));
      state.untold.keySet().removeIf(id -> !later.keys().contains(Notice.repairKey(id)));
    }
    if (state.save(choices, choices.held(), host.java()) == null) {
      repairs.clear();
    }
    if (later.text() != null) {
      outbox.put(reply(later.text(), true), later);
    }
    return shown;
  }

  /**
   * A run that has seen everything also does the background handler's part, so that a start runs
   * Java once.
   */
  private String forTheMod(JsonFields record, Scan scan, Report report) throws BadFile {
    boolean rest = report.postponed() > 0 || (usesJar(report) && !scan.jar.hasArchive());
    if (!rest && scan.isComplete() && key != null && host.jar() != null) {
      keepJar(scan);
      if (scan.watch.isSettled()) {
        QuietStart.write(profile, scan.watch, key);
      }
    }
    boolean reload =
        report.outcomes().stream().anyMatch(outcome -> !outcome.waitingForReload(true).isEmpty());
    return JsonText.line(record.with("reload", reload).with("rest", rest)) + "\n";
  }

  private static void keepJar(Scan scan) throws BadFile {
    if (scan.jar.install() == null) {
      scan.jar.sweep();
      scan.jar.watchContent();
    }
  }

  private static boolean usesJar(Report report) {
    return report.outcomes().stream().anyMatch(outcome -> outcome.plan().usesJar());
  }

  /**
   * The archive takes seconds, so it is built without the lock, which a start may be waiting for.
   */
  @SuppressWarnings("try")
  private void finishInBackground(Scan scan, Report report, Choices before) throws BadFile {
    if (usesJar(report)) {
      scan.jar.buildArchive();
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      // A command by hand in between changes which plugins are left alone, and bash does not check
      // that.
      Choices now = new Choices(profile, State.load(profile));
      if (key != null
          && scan.watch.isSettled()
          && now.held().equals(before.held())
          && now.ignored().equals(before.ignored())) {
        QuietStart.write(profile, scan.watch, key);
      }
    }
  }

  private String reply(@Nullable String message, boolean atStart) {
    JsonFields reply = new JsonFields();
    if (atStart) {
      reply.with(
          "hookSpecificOutput",
          new JsonFields()
              .with("hookEventName", "SessionStart")
              .with("watchPaths", List.of(profile.registry())));
    }
    if (message != null) {
      reply.with("systemMessage", message);
    }
    return reply.isEmpty() ? "" : JsonText.line(reply) + "\n";
  }
}
