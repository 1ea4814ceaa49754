package winhooks.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.machine.Host;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;

/** The packaged plugin, started through its own hooks as Git Bash would. */
class LauncherIT {
  private static final int START = 0;
  private static final int FILE_CHANGED = 1;

  private static final Instant SUITE_START =
      ProcessHandle.current().info().startInstant().orElseThrow();

  private Sandbox box;
  private Path own;
  private Path root;
  private Path starts;

  @BeforeEach
  void install(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder);
    own = box.install("win-hooks");
    try (FileSystem zip = FileSystems.newFileSystem(Path.of("target/win-hooks-plugin.zip"));
        Stream<Path> files = Files.walk(zip.getPath("/"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        write(own.resolve(file.toString().substring(1)), Files.readAllBytes(file));
      }
    }
    root = box.plugin("p", "bash ${CLAUDE_PLUGIN_ROOT}/a.sh", "a.sh", "echo one\n");
    starts = write(folder.resolve("starts"), "");
    java(box.home.resolve(".jdks/new"), "17.0.1");
    box.environment.put("OSTYPE", "msys");
    box.environment.put("PROGRAMFILES", folder.resolve("none").toString());
  }

  /** A runtime that notes its starts. */
  private void java(Path home, String version) {
    write(home.resolve("release"), "IMPLEMENTOR=\"x\"\r\nJAVA_VERSION=\"" + version + "\"\r\n");
    write(
        home.resolve("bin/java"),
        "#!/bin/sh\necho "
            + version
            + " >>"
            + Quoting.word(Spelling.posix(starts))
            + "\nexec "
            + Quoting.word(Spelling.posix(Host.current().java()))
            + " \"$@\"\n");
  }

  private Profiles.Result fire(int hook) {
    Profiles.Result result =
        box.fire(own, Profiles.handlers(own.resolve("hooks/hooks.json")).get(hook));
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** Returns the start's reply, once the background has ended too. */
  private JsonNode start() {
    JsonNode reply = fire(START).json();
    assertThat(reply.at("/hookSpecificOutput/watchPaths")).hasSize(1);
    awaitTheBackground();
    return reply;
  }

  @AfterEach
  void awaitTheBackground() {
    ProcessHandle.allProcesses()
        .filter(
            process ->
                process.info().command().orElse("").matches(".*java(\\.exe)?")
                    && process.info().startInstant().orElse(Instant.MIN).isAfter(SUITE_START)
                    && !process.equals(ProcessHandle.current())
                    && process.info().commandLine().orElse("Background").contains("Background"))
        .forEach(process -> process.onExit().orTimeout(2, TimeUnit.MINUTES).join());
  }

  private boolean startsJava() {
    return startsJava(this::start);
  }

  /** Every run of Java writes the state anew. */
  private boolean startsJava(Runnable handlers) {
    File state = box.config.resolve("win-hooks/state.json").toFile();
    assertThat(state.setLastModified(1_000_000)).isTrue();
    handlers.run();
    return state.lastModified() != 1_000_000;
  }

  private Path record() {
    return box.config.resolve("win-hooks/starts/hook-");
  }

  private void assertNoticed(String what, Runnable change) {
    change.run();
    assertThat(startsJava()).as(what).isTrue();
    assertThat(startsJava()).as("after " + what).isFalse();
  }

  @Test
  void startsJavaOnlyAfterAChange() {
    assertThat(start().get("systemMessage").asText()).contains("Repaired 1 hook in p");
    assertThat(startsJava()).isFalse();
    Path file = root.resolve("hooks/hooks.json");
    assertNoticed(
        "an update",
        () -> {
          write(
              file,
              Profiles.hooks("bash ${CLAUDE_PLUGIN_ROOT}/a.sh 'it''s'").replace("\n", "\r\n"));
          write(box.registry(), read(box.registry()));
        });
    Profiles.delete(root.resolve("_hooks"));
    assertNoticed(
        "a record that has run out",
        () -> write(record(), read(record()).replaceFirst("\nuntil \\d+", "\nuntil 1")));
    assertThat(box.fire(root).out()).isEqualTo("one\n");
    assertNoticed("a tool that appears", () -> box.tool("jq", "true"));
    assertNoticed("a tool that goes", () -> Profiles.delete(box.bin.resolve("jq")));
    assertNoticed("a new plugin", () -> box.plugin("q", "true"));
    assertNoticed(
        "a new jar",
        () ->
            own.resolve("hooks/win-hooks.jar")
                .toFile()
                .setLastModified(System.currentTimeMillis()));
    assertNoticed("a cut-off record", () -> write(record(), read(record()).substring(0, 9)));
    write(root.resolve("a.sh"), "jq .\n");
    assertThat(startsJava()).as("an edited script").isFalse();
    assertNoticed("a restore", () -> box.run("restore"));
    assertThat(box.run("status").out()).contains("start: ");
  }

  @Test
  void noticesPythonComingAndGoing() {
    write(root.resolve("a.sh"), "python3 -c 'print(1)'\n");
    start();
    assertNoticed("Python appears", box::withPython);
    assertThat(box.fire(root).out()).isEqualTo("1\n");
    assertNoticed("Python goes", () -> Profiles.delete(box.bin.resolve("python")));
  }

  @Test
  void whatLintFindsIsToldAtTheNextStartWithoutJavaAndOnce() {
    write(root.resolve("a.sh"), "rsync a b\n");
    assertThat(start().toString()).doesNotContain("rsync");
    assertThat(startsJava(() -> assertThat(start().toString()).contains("rsync is not installed")))
        .isFalse();
    assertThat(start().has("systemMessage")).isFalse();
  }

  @Test
  void theSessionsFileGetsOurLineOnce() {
    Path file = write(box.home.resolve("env.sh"), "export A=1\n");
    box.environment.put("CLAUDE_ENV_FILE", Spelling.mixed(file));
    start();
    start();
    assertThat(read(file)).startsWith("export A=1\n").hasLineCount(2);
  }

  @Test
  void theJarIsSmallEnoughForThePluginDirectory() throws IOException {
    assertThat(Files.size(own.resolve("hooks/win-hooks.jar"))).isLessThan(5 << 20);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "its runtime is a shell script")
  void aJavaThatNeverAnswersIsGivenUp() {
    write(box.home.resolve(".jdks/new/bin/java"), "#!/bin/sh\nexec sleep 600\n");
    // Bash counts on from this value, so the test need not wait for all 30 seconds.
    box.environment.put("SECONDS", "28");
    assertThat(fire(START).out()).contains("Java did not answer");
  }

  @Test
  void repairsANewPluginDuringTheSession() {
    start();
    assertThat(fire(FILE_CHANGED).out()).isEmpty();
    Path later = box.plugin("later", "bash ${CLAUDE_PLUGIN_ROOT}/a.sh", "a.sh", "echo later\n");
    assertThat(fire(FILE_CHANGED).json().get("systemMessage").asText()).contains("later");
    assertThat(box.fire(later).out()).isEqualTo("later\n");
    awaitTheBackground();
    assertThat(start().toString()).doesNotContain("Repaired");
  }

  @Test
  void anOlderJavaDoesNotHideANewerOne() {
    java(box.home.resolve("old"), "1.8.0_401");
    box.environment.put("JAVA_HOME", "\"" + box.home.resolve("old") + "\"");
    box.environment.merge(
        "PATH", box.home.resolve("old/bin") + File.pathSeparator, (path, old) -> old + path);
    fire(START);
    assertThat(read(starts).lines()).containsOnly("17.0.1");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "its runtime is a shell script")
  void aBundledJavaComesFirstAndItsCopyOutlivesUs() {
    java(own.resolve("runtime"), "17.0.9");
    write(own.resolve("runtime/lib/modules"), "");
    Path needsJq = box.plugin("one", "jq -Rr ascii_upcase");
    start();
    Profiles.delete(own);
    // As Git Bash, a wrapper would put /usr/bin on the PATH, and this system's jq with it.
    box.environment.remove("OSTYPE");
    assertThat(box.fire(needsJq).out()).isEqualTo("EVENT\n");
    assertThat(read(starts).lines()).containsOnly("17.0.9");
    assertThat(read(box.config.resolve("win-hooks/jq/jq"))).contains("/jq/runtime-");
  }

  @Test
  void theFirstStartPatchesEveryPlugin() {
    for (int i = 0; i < 110; i++) {
      box.plugin("p" + i, "bash ${CLAUDE_PLUGIN_ROOT}/a.sh", "a.sh", "");
    }
    assertThat(start().get("systemMessage").asText()).contains("Repaired 111 hooks");
    assertThat(start().has("systemMessage")).isFalse();
  }

  @Test
  void withoutJavaItSaysWhatToInstall() {
    Profiles.delete(box.home.resolve(".jdks"));
    assertThat(fire(START).json().get("systemMessage").asText()).contains("winget install");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/bin/sh", "/bin/bash"})
  @DisabledOnOs(OS.WINDOWS)
  void offWindowsItIsSilent(String shell) {
    box.environment.remove("OSTYPE");
    box.environment.put("CLAUDE_PLUGIN_ROOT", own.toString());
    for (JsonNode handler : Profiles.handlers(own.resolve("hooks/hooks.json"))) {
      assertThat(box.start(List.of(shell, "-c", handler.get("command").asText()), box.environment))
          .isEqualTo(new Profiles.Result(0, "", ""));
    }
    assertThat(starts).isEmptyFile();
  }

  @Test
  void eightRunsAtOnceRepairOnce() throws Exception {
    Map<String, String> before = Profiles.tree(root);
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<String> replies = new ArrayList<>();
    for (Future<String> reply :
        pool.invokeAll(Collections.<Callable<String>>nCopies(8, () -> fire(START).out()))) {
      replies.add(reply.get());
    }
    pool.shutdown();
    awaitTheBackground();
    assertThat(replies)
        .filteredOn(reply -> reply.contains("systemMessage"))
        .singleElement()
        .asString()
        .contains("Repaired");
    assertThat(box.fire(root).out()).isEqualTo("one\n");
    box.run("restore");
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @Test
  void oneJqServesAllPluginsOutlivesUsAndMakesWay() {
    Path one = box.plugin("one", "jq -Rr ascii_upcase");
    Path two =
        box.plugin(
            "two",
            "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"",
            "a.sh",
            "command -v jq >/dev/null || exit 0\njq -nc '[1]'\n");
    assertThat(start().toString() + start()).contains("winget install jqlang.jq");
    assertThat(startsJava()).isFalse();
    box.plugin("three", "jq .");
    assertThat(start().toString()).contains("Repaired").doesNotContain("jqlang");
    Profiles.delete(own);
    // As Git Bash, a wrapper would put /usr/bin on the PATH, and this system's jq with it.
    box.environment.remove("OSTYPE");
    assertThat(Profiles.tree(box.config).keySet())
        .filteredOn(name -> name.endsWith(".jar"))
        .hasSize(1);
    assertThat(box.fire(one).out()).isEqualTo("EVENT\n");
    assertThat(box.fire(two).out()).isEqualTo("[1]\n");
    assertThat(box.tool("jq", "echo native").fire(one).out()).isEqualTo("native\n");
    box.run("restore");
    assertThat(box.config.resolve("win-hooks/jq")).doesNotExist();
  }

  @Test
  void aHookWithAFallbackTakesItsBranchForJq() {
    Path either =
        box.plugin("either", "if command -v jq >/dev/null; then jq -R ascii_upcase; else cat; fi");
    start();
    assertThat(box.fire(either).out()).isEqualTo("\"EVENT\"\n");
  }

  @Test
  void theUsersJavaOptionsDoNotStopIt() {
    box.environment.put("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC");
    assertThat(start().toString()).contains("Repaired");
  }

  @Test
  void replacesACopyOfTheJarThatIsDamagedButAsLarge() throws IOException {
    start();
    Path copy;
    try (Stream<Path> files = Files.list(box.config.resolve("win-hooks/jq"))) {
      copy = files.filter(file -> file.toString().endsWith(".jar")).findFirst().orElseThrow();
    }
    var time = Files.getLastModifiedTime(copy);
    Files.setLastModifiedTime(Files.write(copy, new byte[(int) Files.size(copy)]), time);
    box.plugin("q", "true");
    start();
    assertThat(copy).hasSameBinaryContentAs(own.resolve("hooks/win-hooks.jar"));
  }

  @Test
  void aPythonThatHangsIsAskedAgainLater() {
    write(root.resolve("a.sh"), "python3 -c 'print(1)'\n");
    box.withPython().tool("python3", "exec sleep 600");
    start();
    assertThat(box.fire(root).out()).isEqualTo("1\n");
    assertThat(startsJava()).isFalse();
    write(record(), read(record()).replaceFirst("\nuntil \\d+", "\nuntil 1"));
    assertThat(startsJava()).isTrue();
  }

  @Test
  void checkKeepsItsArgumentsOutputAndExitCodeInItsSecondJava() {
    write(box.project.resolve("my plugin/hooks/hooks.json"), Profiles.hooks("python3 -V"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = own.resolve("hooks/win-hooks.jar").toString();
    Profiles.Result found = box.start(List.of(java, "-jar", jar, "check", "my plugin"), Map.of());
    assertThat(found.out()).startsWith("my plugin/hooks/hooks.json:").contains("python3-alias");
    assertThat(found.status()).isOne();
    Profiles.Result wrong = box.start(List.of(java, "-jar", jar, "check", "absent"), Map.of());
    assertThat(wrong.err()).contains("is not a folder");
    assertThat(wrong.status()).isEqualTo(2);
  }

  @Test
  void theCommandLineRunsThroughTheLauncher() {
    Function<String, Profiles.Result> run =
        line ->
            box.fire(
                own,
                Profiles.JSON.valueToTree(
                    Map.of("command", "bash \"$CLAUDE_PLUGIN_ROOT/hooks/win-hooks\" " + line)));
    assertThat(run.apply("status --any-os").status()).isOne();
    assertThat(run.apply("--for-prompt status --any-os").status()).isZero();
    assertThat(run.apply("--for-prompt path <<'E'\nC:\\O'Neil\\a b --to msys\nE").out())
        .isEqualTo("/c/O'Neil/a b\n");
    String version = read(Path.of("pom.xml")).replaceFirst("(?s).*?<version>(.*?)<.*", "$1");
    assertThat(run.apply("--version").out()).isEqualTo("win-hooks " + version + "\n");
    JsonNode demo = run.apply("demo --json").json();
    assertThat(demo.get("before").findValuesAsText("exitCode")).filteredOn("0"::equals).hasSize(1);
    assertThat(demo.get("after").findValuesAsText("output")).containsOnly("the hook ran");
  }
}
