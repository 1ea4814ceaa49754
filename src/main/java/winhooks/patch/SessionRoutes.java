package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.text.Fingerprint;
import winhooks.text.Json;
import winhooks.text.JsonFields;

/** Gathers how a session is to reach one plugin's wrappers where no declaration names them. */
final class SessionRoutes {
  final Set<String> redirected = new TreeSet<>();
  final Set<String> untilReload = new TreeSet<>();
  private final List<JsonFields> commands = new ArrayList<>();

  void replace(Handler handler, Dispatch.Form form) {
    // The author's command may hold a secret, so the mod puts it into the fallback itself.
    String start = Dispatch.beforeFallback(form.command());
    commands.add(
        entry(handler)
            .with(
                start != null && form.arguments() == null ? "before" : "command",
                start != null && form.arguments() == null ? start : form.command())
            .with("args", form.arguments()));
  }

  void addForPowerShell(Handler handler, Dispatch.Form form) {
    commands.add(
        entry(handler)
            .with("command", form.command())
            .with("args", form.arguments())
            .with("matcher", "PowerShell"));
  }

  /** The same checksum as in {@code hooks/settings.js}. */
  private static JsonFields entry(Handler handler) {
    return new JsonFields()
        .with(
            "hook",
            Fingerprint.forTheMod(
                String.join(
                    "\0",
                    handler.event(),
                    handler.matcher(),
                    handler.condition(),
                    handler.launch().identity())));
  }

  /** A hook in settings as Claude Code runs and logs it. */
  static Launch asRun(Launch declared, Dispatch.Form form) {
    Map<String, Json> members = new LinkedHashMap<>(Map.of("command", text(form.command())));
    if (form.arguments() != null) {
      members.put(
          "args", Json.array(form.arguments().stream().map(SessionRoutes::text).toList(), 0, 0));
    }
    return Launch.ofHook(declared.place(), Json.object(members, 0, 0));
  }

  private static Json text(String text) {
    return Json.scalar(Json.Kind.STRING, text, 0, 0);
  }

  Plan.InSession finish(@Nullable Path folder) {
    return new Plan.InSession(commands, redirected, untilReload, folder);
  }
}
