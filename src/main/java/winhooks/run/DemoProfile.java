package winhooks.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.claude.Declarations;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.claude.Registry;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.machine.Host;
import winhooks.machine.Programs;
import winhooks.paths.Spelling;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.text.JsonText;
import winhooks.text.Resource;

/** A throwaway profile whose plugins fail on any system, in the ways that they do on Windows. */
public final class DemoProfile implements AutoCloseable {
  private final Host host;
  private final Profile profile;
  private final Path folder;
  private final Path bash;
  private final Map<String, Object> installed = new LinkedHashMap<>();

  /** The output is the last line that the hook printed. */
  public record Attempt(String plugin, String command, int status, String output) {}

  public DemoProfile(Host real, Path bash) throws IOException {
    this.bash = bash;
    folder = Scratch.temporaryFolder("win-hooks-demo");
    Path home = folder.resolve("Ann Lee");
    host = real.with(real.environment(), home);
    profile = new Profile(home.resolve(".claude"), home.resolve(".claude/plugins"));
    String script = Resource.script("run/demo-hook.sh");
    install("unquoted", "bash ${CLAUDE_PLUGIN_ROOT}/hook.sh", Map.of("hook.sh", script));
    install("single-quoted", "bash '${CLAUDE_PLUGIN_ROOT}/hook.sh'", Map.of("hook.sh", script));
    install(
        "shebang",
        "\"${CLAUDE_PLUGIN_ROOT}/hook\"",
        Map.of("hook", "#!/opt/mac/bin/bash\n" + script));
    install(
        "symlink",
        "bash \"${CLAUDE_PLUGIN_ROOT}/hooks/hook\"",
        Map.of("hooks/hook", "../lib/hook", "lib/hook", script));
    install("healthy", "bash \"${CLAUDE_PLUGIN_ROOT}/hook\"", Map.of("hook", script));
    write(
        profile.registry(),
        JsonText.pretty(new JsonFields().with("version", 2).with("plugins", installed)));
  }

  private void install(String name, String command, Map<String, String> files) throws IOException {
    Path root = profile.plugins().resolve("cache").resolve(name);
    Object group =
        new JsonFields()
            .with(
                "hooks",
                List.of(new JsonFields().with("type", "command").with("command", command)));
    write(
        root.resolve("hooks/hooks.json"),
        JsonText.pretty(
            new JsonFields().with("hooks", new JsonFields().with("SessionStart", List.of(group)))));
    for (Map.Entry<String, String> file : files.entrySet()) {
      write(root.resolve(file.getKey()), file.getValue());
    }
    installed.put(
        name + "@demo", List.of(new JsonFields().with("scope", "user").with("installPath", root)));
  }

  private static void write(Path file, String text) throws IOException {
    Transaction.Failure failure =
        Transaction.apply(
            List.of(
                new Change(
                    Change.Role.EXECUTABLE, file, null, text.getBytes(StandardCharsets.UTF_8))));
    if (failure != null) {
      throw new IOException(file + " could not be written: " + failure.cause());
    }
  }

  public Report fix() throws BadFile {
    return new ManualRun(host, profile, Progress.NONE).fix(Request.allPlugins());
  }

  /** Runs what each declaration says now. */
  public List<Attempt> runHooks() {
    List<Attempt> attempts = new ArrayList<>();
    for (Plugin plugin : Registry.scan(host, profile, Disk.unwatched(), null, Set.of()).plugins()) {
      String command =
          Declarations.of(plugin, Disk.unwatched())
              .found()
              .get(0)
              .entries()
              .get(0)
              .launch()
              .command();
      Host hook = host.withVariable("CLAUDE_PLUGIN_ROOT", Spelling.mixed(plugin.root()));
      // On standard input, because Windows would mangle the quotes of an argument.
      Programs.Result result =
          host.programs()
              .run(
                  List.of(bash.toString()),
                  host.directory(),
                  hook.environment(),
                  command + "\n",
                  Duration.ofSeconds(30));
      String printed = (result.status() == 0 ? result.output() : result.errors()).strip();
      String last =
          printed
              .substring(printed.lastIndexOf('\n') + 1)
              .replace(Spelling.mixed(plugin.root()), "...")
              .replace(Spelling.mixed(folder), "...");
      attempts.add(new Attempt(plugin.name(), command, result.status(), last));
    }
    return attempts;
  }

  @Override
  public void close() {
    Scratch.delete(folder);
  }
}
