package winhooks.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import winhooks.files.Disk;
import winhooks.machine.Host;
import winhooks.machine.LocalMachine;
import winhooks.machine.Machine;
import winhooks.machine.Processes;
import winhooks.machine.Programs;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;

/**
 * A profile on the real disk whose hooks can be run. Its PATH has no jq, and python3 only fails.
 */
public final class Sandbox extends Profiles {
  public static final boolean WINDOWS = File.separatorChar == '\\';
  public static final Path BASH =
      new LocalMachine(Host.current(), Disk.unwatched()).bash().program();
  private static final Machine.Python PYTHON =
      new LocalMachine(Host.current(), Disk.unwatched()).anyPython();

  public final Path bin;

  public Sandbox(Path folder) {
    this(folder, "Ann Lee (Work)");
  }

  public Sandbox(Path folder, String user) {
    super(folder.resolve(user));
    bin = folder.resolve("bin");
    write(bin.resolve("python3"), "#!/bin/sh\necho Python was not found >&2\nexit 49\n");
    environment.put("PATH", bin.toString());
    environment.put("LANG", "C.UTF-8");
    if (WINDOWS) {
      environment.put("CLAUDE_CODE_GIT_BASH_PATH", BASH.toString());
      environment.put("SystemRoot", System.getenv("SystemRoot"));
    } else {
      environment.put("PATH", bin + ":" + linkTools());
    }
  }

  private static Path linkTools() {
    Path tools = Path.of("target/test-tools").toAbsolutePath();
    Machine real = new LocalMachine(Host.current(), Disk.unwatched());
    try {
      for (String tool :
          List.of(
              "bash",
              "sh",
              "env",
              "cat",
              "dirname",
              "tr",
              "sleep",
              "which",
              "mv",
              "ls",
              "find",
              "sha256sum",
              "timeout",
              "grep",
              "mkdir",
              "chmod")) {
        if (!Files.exists(
            Files.createDirectories(tools).resolve(tool), LinkOption.NOFOLLOW_LINKS)) {
          Files.createSymbolicLink(tools.resolve(tool), real.tool(tool).file());
        }
      }
      return tools;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Skips the test on a machine without Python. */
  public Sandbox withPython() {
    assumeTrue(PYTHON != null, "needs Python 3");
    return tool("python", "exec " + Quoting.word(Spelling.posix(PYTHON.program())) + " \"$@\"");
  }

  /** Lets hooks get the jq stand-in. Only its bash part works, since this jar is empty. */
  public Sandbox withJar() {
    jar = write(home.resolve("win-hooks/hooks/win-hooks.jar"), "");
    return this;
  }

  public Sandbox tool(String name, String body) {
    write(bin.resolve(name), "#!/bin/sh\n" + body + "\n");
    return this;
  }

  public Result fire(Path root) {
    return fire(root, handlers(root.resolve("hooks/hooks.json")).get(0));
  }

  /** Starts a handler as Claude Code on Windows does, with one line as the event. */
  public Result fire(Path root, JsonNode handler) {
    Map<String, String> variables = new HashMap<>(environment);
    variables.put("CLAUDE_PLUGIN_ROOT", Spelling.mixed(root));
    variables.put("CLAUDE_PROJECT_DIR", Spelling.mixed(project));
    String command = handler.get("command").asText();
    if (!handler.has("args")) {
      boolean script = command.matches("(?s)(\"[^\"]*\"|'[^']*'|[^\\s\"'])*\\.sh[\"']?(\\s.*|$)");
      return start(List.of(BASH.toString(), "-c", script ? "bash " + command : command), variables);
    }
    List<String> words = new ArrayList<>(List.of(command));
    handler.get("args").forEach(argument -> words.add(argument.asText()));
    words.replaceAll(
        word ->
            word.replace("${CLAUDE_PLUGIN_ROOT}", root.toString())
                .replace("${TOKEN}", "s3cret *")
                .replace("${user_config.token}", "$(no) 'x' *"));
    return start(words, variables);
  }

  public Result start(List<String> command, Map<String, String> variables) {
    List<String> words = new ArrayList<>(command);
    if (WINDOWS) {
      // Java leaves an argument that starts and ends with a quote as it is.
      words.replaceAll(
          word ->
              word.contains("\"") ? '"' + word.replaceAll("(\\\\*)\"", "$1$1\\\\\"") + '"' : word);
    }
    Programs.Result result =
        new Processes().run(words, project, variables, "event\n", Duration.ofMinutes(2));
    return new Result(result.status(), result.output().replace("\r", ""), result.errors());
  }
}
