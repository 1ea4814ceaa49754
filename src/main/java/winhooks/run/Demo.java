package winhooks.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import winhooks.machine.Host;
import winhooks.machine.Programs;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.text.Resource;

/**
 * Runs a few plugins that fail on any system in the ways that they do on Windows, repairs them, and
 * runs them again.
 */
public record Demo(List<Attempt> before, Report repairs, List<Attempt> after) {
  private static final List<String> PLUGINS =
      List.of("unquoted", "single-quoted", "shebang", "symlink", "healthy");

  /** The output is the last line that the hook printed. */
  public record Attempt(String plugin, String command, int status, String output) {}

  public static Demo run(Host host, Path bash) throws IOException, BadFile {
    String script = Resource.script("run/demo-hook.sh");
    try (Playground profile = new Playground(host)) {
      profile.install(
          "unquoted", hook("bash ${CLAUDE_PLUGIN_ROOT}/hook.sh"), Map.of("hook.sh", script));
      profile.install(
          "single-quoted", hook("bash '${CLAUDE_PLUGIN_ROOT}/hook.sh'"), Map.of("hook.sh", script));
      profile.install(
          "shebang",
          hook("\"${CLAUDE_PLUGIN_ROOT}/hook\""),
          Map.of("hook", "#!/opt/mac/bin/bash\n" + script));
      profile.install(
          "symlink",
          hook("bash \"${CLAUDE_PLUGIN_ROOT}/hooks/hook\""),
          Map.of("hooks/hook", "../lib/hook", "lib/hook", script));
      profile.install("healthy", hook("echo 'the hook ran'"), Map.of());
      List<Attempt> before = attempts(profile, bash);
      return new Demo(before, profile.fix(), attempts(profile, bash));
    }
  }

  private static JsonFields hook(String command) {
    return new JsonFields().with("command", command);
  }

  private static List<Attempt> attempts(Playground profile, Path bash) {
    List<Attempt> attempts = new ArrayList<>();
    for (String plugin : PLUGINS) {
      Programs.Result result = profile.run(plugin, bash, "");
      attempts.add(
          new Attempt(
              plugin,
              profile.hook(plugin).command(),
              result.status(),
              profile.lastLine(plugin, result.status() == 0 ? result.output() : result.errors())));
    }
    return attempts;
  }
}
