package winhooks.run;

import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.LockFile;
import winhooks.machine.Host;
import winhooks.session.StartRecord;
import winhooks.text.BadFile;
import winhooks.text.Fingerprint;
import winhooks.text.JsonFields;
import winhooks.text.JsonText;
import winhooks.text.Secrets;
import winhooks.text.Texts;

/**
 * A run that our own hook or the mod starts. It can be killed at any moment: each repair is logged
 * before it is made, and the record that lets a start skip Java is written last.
 */
public final class AutomaticRun {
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
    try {
      if (trigger != Trigger.BACKGROUND) {
        return repair();
      }
      checkInBackground();
      return "";
    } catch (BadFile | RuntimeException e) {
      String problem = e instanceof BadFile ? String.valueOf(e.getMessage()) : e.toString();
      return reply(
          "win-hooks could not run: " + Texts.withoutControls(Secrets.mask(problem)),
          trigger.isAStart());
    }
  }

  /** Patches all that has changed while the user waits, and lints nothing. */
  @SuppressWarnings("try")
  private String repair() throws BadFile {
    try (LockFile lock = LockFile.take(profile.state())) {
      State state = State.load(profile);
      Choices choices = new Choices(profile, state);
      catchUp(state, choices);
      Scan scan = new Scan(host, profile, state, choices, Progress.NONE);
      scan.machine.prefetch();
      Report all = scan.apply(Request.allPlugins().holding(choices.held()), repairs);
      if (all.changed() > 0 || !trigger.isAStart()) {
        StartRecord.forget(profile);
      }
      SessionSetup session = new SessionSetup(profile, scan, all);
      session.write(choices.held());
      session.sweep();
      boolean hasMoreToDo =
          !state.linted.contains(fingerprint(all, scan))
              || !state.probed.equals(SelfTest.versions(scan));
      scan.machine.finish();
      Report report = scan.forTheUser(all);
      repairs.addTo(state);
      state.noteRun(trigger.logged, report.changed(), report.problems());
      String message = tell(report, state, choices);
      String forTheMod = JsonText.line(session.forTheMod(state.handedOver));
      String name = host.variable("WIN_HOOKS_RECORD");
      if (hasMoreToDo && host.jar() != null && scan.jar.install() == null) {
        scan.jar.startInBackground(List.of("hook", Trigger.BACKGROUND.argument));
        // The background may end with a short session. A later start then sets it off again.
        scan.watch.expireIn(Duration.ofMinutes(30));
      }
      if (name != null && trigger.isAStart()) {
        scan.machine.watchPrograms(report.problems() > 0);
        if (trigger != Trigger.MOD) {
          // Without the mod, this is how a plugin that was changed in place is noticed.
          scan.watch.expireIn(Duration.ofDays(1));
        }
        StartRecord.write(
            profile,
            name,
            List.of(variable("WIN_HOOKS_KEY"), reply(null, true), forTheMod),
            scan.watch,
            scan.scopes.stream().map(Plugin::settingsFile).toList());
      }
      return trigger == Trigger.MOD ? forTheMod + "\n" : reply(message, trigger.isAStart());
    }
  }

  /**
   * Lints and probes without the lock, which a start may be waiting for. Its news waits for the
   * next start.
   */
  @SuppressWarnings("try")
  private void checkInBackground() throws BadFile {
    State before = State.load(profile);
    Choices chosen = new Choices(profile, before);
    Scan scan = new Scan(host, profile, before, chosen, Progress.NONE);
    Request request = Request.allPlugins().holding(chosen.held());
    Report planned = scan.plan(request);
    Report report = scan.forTheUser(scan.lint(planned, request));
    String versions = SelfTest.versions(scan);
    Set<String> failed = versions.equals(before.probed) ? null : SelfTest.failingLayers(scan);
    if (scan.world.usesJar()
        && planned.outcomes().stream().anyMatch(outcome -> outcome.plan().answers().says("jq"))) {
      scan.jar.buildArchive();
    }
    // The profile may have been deleted meanwhile, and the lock would bring it back.
    if (!Files.isDirectory(profile.state())) {
      return;
    }
    try (LockFile lock = LockFile.take(profile.state())) {
      State state = State.load(profile);
      Choices choices = new Choices(profile, state);
      if (failed != null) {
        state.noteProbes(versions, failed);
      }
      // A run in between may have changed what holds, and has started a check of its own.
      if (state.runs().equals(before.runs()) && choices.ignored().equals(chosen.ignored())) {
        catchUp(state, choices);
        state.linted.add(fingerprint(planned, scan));
        tell(report, state, choices);
        scan.jar.sweep();
      } else {
        state.save(choices, choices.held(), host.java());
      }
    }
  }

  /** Stands for all that lint's findings depend on, as far as a start knows it. */
  private static String fingerprint(Report report, Scan scan) {
    StringBuilder seen = new StringBuilder(scan.world.variables().toString());
    for (Outcome outcome : report.outcomes()) {
      if (!outcome.plugin().origin().isSettings() || !outcome.plan().entries().isEmpty()) {
        seen.append(outcome.plugin().root()).append(outcome.plan().answers().variables());
      }
      outcome.plan().entries().forEach(entry -> seen.append(entry.entry().launch().identity()));
    }
    return Fingerprint.of(seen.toString());
  }

  private String variable(String name) {
    return host.environment().getOrDefault(name, "");
  }

  /**
   * Brings the state up to date with this start, and with the messages that were shown since it was
   * saved.
   */
  private void catchUp(State state, Choices choices) {
    // A message that still waits may no longer be true. The background works it out again.
    if (outbox.hasMessage() && trigger != Trigger.BACKGROUND) {
      state.linted.clear();
    }
    outbox.takeBack();
    if (trigger.isAStart()) {
      state.mod = trigger == Trigger.MOD;
    }
    state.handedOver.addAll(List.of(variable("WIN_HOOKS_HANDED_OVER").split("\\?")));
    state.handedOver.removeIf(
        folder -> host.absolute(folder) == null || !Files.isDirectory(host.resolve(folder)));
    Set<String> shown = outbox.shownKeys();
    state.noteTold(shown);
    if (!shown.isEmpty() && state.save(choices, choices.held(), host.java()) == null) {
      outbox.forgetShown();
    }
  }

  /**
   * Returns what this run shows itself, and leaves the rest in the outbox. The mod shows nothing.
   */
  private @Nullable String tell(Report report, State state, Choices choices) {
    Notice.Known known = new Notice.Known(state.told, state.untold);
    String shown = null;
    if (trigger == Trigger.SESSION_START || trigger == Trigger.FILE_CHANGED) {
      // A notice in mid-session is easily missed, so problems wait for the next start.
      Notice now = writer.write(report, known, trigger.isAStart(), Notice.Effect.AFTER_RELOAD);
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
    if (trigger == Trigger.BACKGROUND) {
      // Only lint sees every problem. One that has gone is told again if it comes back.
      state.told.removeIf(
          told -> !later.standing().contains(told) && !told.startsWith(Notice.KEPT));
    }
    state.untold.keySet().removeIf(id -> !later.keys().contains(Notice.repairKey(id)));
    if (state.save(choices, choices.held(), host.java()) == null) {
      repairs.clear();
    }
    if (later.text() != null) {
      outbox.put(reply(later.text(), true), later);
    }
    return shown;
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
