package winhooks.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import winhooks.claude.Profile;
import winhooks.codex.CodexHome;
import winhooks.machine.Host;
import winhooks.paths.PathException;
import winhooks.report.JsonReport;
import winhooks.report.ProgressLine;
import winhooks.report.Terminal;
import winhooks.run.Clients;
import winhooks.run.ManualRun;
import winhooks.run.Progress;
import winhooks.run.UsageError;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.JsonFields;
import winhooks.text.JsonFile;
import winhooks.text.Resource;
import winhooks.text.Text;

/** The options that all commands share. */
@Command(
    name = "win-hooks",
    description = "Repairs Claude Code plugin hooks and servers that fail on Windows.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = WinHooks.Version.class,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:Nothing is left to do", "1:Problems remain", "2:Wrong usage"})
final class WinHooks {
  private static final List<Class<?>> COMMANDS =
      List.of(
          FixCommand.class,
          StatusCommand.class,
          RestoreCommand.class,
          IgnoreCommand.class,
          DemoCommand.class,
          SelfTestCommand.class,
          CheckCommand.class,
          ExplainCommand.class,
          PathCommand.class);

  final Host host;
  final Terminal out;
  final Terminal err;

  @Option(names = "--json", scope = ScopeType.INHERIT, description = "Report as JSON.")
  boolean json;

  @Option(
      names = "--config-dir",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Claude Code's folder. Overrides CLAUDE_CONFIG_DIR.")
  private @Nullable String configDir;

  @Option(
      names = "--any-os",
      scope = ScopeType.INHERIT,
      description = "Treat this machine as the target, even if it is not Windows.")
  private boolean anyOs;

  private final boolean isTerminal;

  /** Work that reports its progress. */
  interface Task<T> {
    T run(Progress progress) throws BadFile;
  }

  WinHooks(Host host, Terminal out, Terminal err, boolean isTerminal) {
    this.isTerminal = isTerminal;
    this.host = host;
    this.out = out;
    this.err = err;
  }

  int execute(List<String> arguments) {
    CommandLine line = new CommandLine(this);
    // picocli reads each command's annotations, which takes longer than most commands run.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                one ->
                    !arguments.isEmpty()
                        && arguments.get(0).equals(one.getAnnotation(Command.class).name()))
            .toList();
    for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
      line.addSubcommand(command);
    }
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setOut(out.writer())
        .setErr(err.writer())
        .setExecutionExceptionHandler((failure, failed, parsed) -> fail(failure))
        .execute(arguments.toArray(String[]::new));
  }

  private int fail(Exception failure) {
    boolean usage = failure instanceof UsageError || failure instanceof InvalidPathException;
    boolean known = usage || failure instanceof BadFile || failure instanceof PathException;
    String message = known ? String.valueOf(failure.getMessage()) : failure.toString();
    if (json) {
      out.raw(JsonReport.of("error", new JsonFields().with("error", message)));
    }
    err.paragraph(0, "win-hooks: " + message);
    return usage ? 2 : 1;
  }

  <T> T showingProgress(Task<T> task) throws BadFile {
    if (!isTerminal) {
      return task.run(Progress.NONE);
    }
    try (ProgressLine line = new ProgressLine(err, Duration.ofSeconds(2))) {
      return task.run(line);
    }
  }

  ManualRun run(Progress progress) {
    return new ManualRun(host, profile(), progress);
  }

  /** With --config-dir, Codex is looked at only if CODEX_HOME names it too. */
  Clients clients(Progress progress) {
    return new Clients(
        host,
        profile(),
        configDir == null || host.variable("CODEX_HOME") != null ? CodexHome.profile(host) : null,
        progress);
  }

  private Profile profile() {
    Profile profile = Profile.of(host, configDir);
    if (configDir != null && !Files.isDirectory(profile.config())) {
      throw new UsageError("--config-dir names " + profile.config() + ", which is not a folder.");
    }
    return profile;
  }

  /** Off Windows there is nothing to repair, which this also tells the user. */
  boolean hasNothingToDo(String command) {
    if (host.isWindows() || anyOs) {
      return false;
    }
    if (json) {
      out.raw(
          JsonReport.of(
              command,
              new JsonFields()
                  .with("applies", false)
                  .with("problems", 0)
                  .with("findings", List.of())
                  .with("plugins", List.of())));
    } else {
      out.paragraph(
          0,
          "This is not Windows, so there is nothing to do. Try demo, or check DIR for a plugin of"
              + " yours.");
    }
    return true;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws BadFile {
      return new String[] {"win-hooks " + number()};
    }

    static String number() throws BadFile {
      Text manifest = new Text(Resource.text("cli/plugin.json"), Encoding.UTF_8);
      return JsonFile.parse(Path.of("plugin.json"), manifest).root().get("version").text();
    }
  }
}
