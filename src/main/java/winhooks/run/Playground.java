package winhooks.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declarations;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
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
import winhooks.text.Secrets;

/**
 * A throwaway profile with a space in its name, in which plugins of our own are patched and run.
 */
public final class Playground implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(40);

  private final Host host;
  private final Profile profile;
  private final Path folder;
  private final Map<String, Object> installed = new LinkedHashMap<>();

  Playground(Host real) throws IOException {
    folder = Scratch.temporaryFolder("win-hooks");
    Path home = folder.resolve("Ann Lee");
    host =
        real.with(real.environment(), home)
            .without("CLAUDE_CODE_PLUGIN_DIRS", "BASH_ENV", "WIN_HOOKS_REDIRECTS");
    profile = new Profile(home.resolve(".claude"), home.resolve(".claude/plugins"));
  }

  Path root(String plugin) {
    return profile.plugins().resolve("cache").resolve(plugin);
  }

  /** A plugin with one hook, whose fields besides its type are given. */
  void install(String name, JsonFields hook, Map<String, String> files) throws IOException {
    Object group =
        new JsonFields()
            .with("hooks", List.of(new JsonFields().with("type", "command").withAll(hook)));
    write(
        root(name).resolve("hooks/hooks.json"),
        JsonText.pretty(
            new JsonFields().with("hooks", new JsonFields().with("SessionStart", List.of(group)))));
    for (Map.Entry<String, String> file : files.entrySet()) {
      write(root(name).resolve(file.getKey()), file.getValue());
    }
    installed.put(
        name + "@demo",
        List.of(new JsonFields().with("scope", "user").with("installPath", root(name))));
    write(
        profile.registry(),
        JsonText.pretty(new JsonFields().with("version", 2).with("plugins", installed)));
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

  Report fix() throws BadFile {
    State state = State.load(profile);
    Scan scan = new Scan(host, profile, state, new Choices(profile, state), Progress.NONE);
    return scan.forTheUser(scan.apply(Request.allPlugins(), null));
  }

  /** The plugin's hook as its declaration has it now. */
  Launch hook(String plugin) {
    return Declarations.of(
            new Plugin(plugin, root(plugin), Plugin.Origin.INSTALLED, null), Disk.unwatched())
        .found()
        .get(0)
        .entries()
        .get(0)
        .launch();
  }

  /** Starts the hook as Claude Code does: with bash, or in exec form without a shell. */
  Programs.Result run(String plugin, @Nullable Path bash, String event) {
    Launch hook = hook(plugin);
    // The command travels in a variable, because Windows would mangle the quotes of an argument.
    return run(
        plugin,
        hook.isExecForm()
            ? Stream.concat(Stream.of(hook.command()), hook.arguments().stream())
                .map(word -> word.replace("${CLAUDE_PLUGIN_ROOT}", root(plugin).toString()))
                .toList()
            : List.of(String.valueOf(bash), "-c", "IFS=; eval $HOOK_COMMAND"),
        event);
  }

  Programs.Result run(String plugin, List<String> command, String event) {
    Host hook =
        host.withVariable("CLAUDE_PLUGIN_ROOT", Spelling.mixed(root(plugin)))
            .withVariable("CLAUDE_PROJECT_DIR", Spelling.mixed(host.directory()))
            .withVariable("HOOK_COMMAND", "unset IFS; " + hook(plugin).command())
            .withVariable("MSYS2_ENV_CONV_EXCL", "HOOK_COMMAND");
    List<String> words = new ArrayList<>(command);
    // Java leaves an argument that has quotes in it as it is.
    words.replaceAll(
        word -> host.isWindows() && word.contains("\"") ? word.replace("\"", "\\\"") : word);
    return host.programs().run(words, host.directory(), hook.environment(), event, TIMEOUT);
  }

  Path project() {
    return host.directory();
  }

  /** The last line of some output, without the names of the user's folders. */
  String lastLine(String plugin, String output) {
    String line = output.strip().substring(output.strip().lastIndexOf('\n') + 1);
    for (Path path : List.of(root(plugin), folder, host.home())) {
      line =
          line.replace(Spelling.mixed(path), "...")
              .replace(Spelling.posix(path), "...")
              .replace(path.toString(), "...");
    }
    return Secrets.mask(line);
  }

  @Override
  public void close() {
    Scratch.delete(folder);
  }
}
