package winhooks.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.machine.Disk;
import winhooks.machine.Host;
import winhooks.patch.QuietStart;
import winhooks.patch.RunLock;
import winhooks.patch.State;
import winhooks.report.HookMessage;
import winhooks.report.Report;
import winhooks.text.BadFile;
import winhooks.text.JsonText;

/** The automatic run. It does without picocli, whose start would cost more than the repairs. */
final class HookRun {
  private final Host host;
  private final Profile profile;
  private final boolean atStart;

  HookRun(Host host, String event) {
    this.host = host;
    this.profile = Profile.of(host, null);
    this.atStart = event.equals("SessionStart");
  }

  /** One JSON object or nothing, since any other output would go into the model's context. */
  String reply() {
    try {
      return reply(repair());
    } catch (BadFile | RuntimeException e) {
      return reply("win-hooks could not run: " + (e instanceof BadFile ? e.getMessage() : e));
    }
  }

  @SuppressWarnings("try")
  private @Nullable String repair() throws BadFile {
    try (RunLock lock = RunLock.take(profile)) {
      Session session = new Session(host, profile, true);
      session.machine.prefetch();
      State state = State.load(profile);
      Report report = session.run(new Session.Request(true, null, false, state.held()));
      session.machine.finish();
      HookMessage message = new HookMessage(report, state.told());
      // A notice in mid-session is easily missed, so the next start tells problems again.
      if (atStart) {
        state.told().clear();
        state.told().addAll(message.problems());
      }
      state.log(atStart ? "start" : "update", report.changed(), report.problems());
      state.save();
      String key = host.variable("WIN_HOOKS_KEY");
      if (key != null && session.watch.isSettled() && (atStart || !message.hasNews())) {
        if (host.jar() != null) {
          new Disk(session.watch).watchTime(host.jar());
        }
        QuietStart.write(profile, session.watch, key, JsonText.line(watchRequest()));
      } else {
        QuietStart.forget(profile);
      }
      return message.text();
    }
  }

  private String reply(@Nullable String message) {
    Map<String, @Nullable Object> reply = atStart ? watchRequest() : JsonText.object();
    if (message != null) {
      reply.put("systemMessage", message);
    }
    return reply.isEmpty() ? "" : JsonText.line(reply) + "\n";
  }

  private Map<String, @Nullable Object> watchRequest() {
    return JsonText.object(
        "hookSpecificOutput",
        JsonText.object(
            "hookEventName", "SessionStart", "watchPaths", List.of(profile.registry())));
  }
}
