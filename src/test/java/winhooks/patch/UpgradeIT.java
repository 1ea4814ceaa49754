package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.machine.Host;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;

/** Starts from what each release really writes: its jar is taken from Git's history. */
@ParameterizedClass
@CsvSource({"1, 04a92e3", "2, e695636", "3, c79023d"})
class UpgradeIT {
  @Parameter(0)
  private int format;

  @Parameter(1)
  private String commit;

  private Sandbox box;
  private Path root;
  private Path file;
  private Path oldJar;
  private Map<String, String> pristine;
  private List<JsonNode> held;

  @BeforeEach
  void patchWithTheRelease(@TempDir Path folder) throws Exception {
    oldJar = folder.resolve("old.jar");
    Process git =
        new ProcessBuilder("git", "show", commit + ":hooks/win-hooks.jar")
            .redirectOutput(oldJar.toFile())
            .start();
    assumeTrue(
        git.waitFor() == 0 || System.getenv("CI") != null, "needs the project's Git history");
    box = new Sandbox(folder).withPython();
    root =
        box.install(
            "p",
            "a.sh",
            "/opt/homebrew/bin/python3 -c 'print(\"ok\")'\n",
            "b.sh",
            "jq -nr '\"ok\"'\n",
            "c.py",
            "print('ok')\n");
    String hooks =
        Profiles.hooks(
            "bash ${CLAUDE_PLUGIN_ROOT}/a.sh",
            "bash \"${CLAUDE_PLUGIN_ROOT}/b.sh\"",
            Profiles.execForm("python3", "${CLAUDE_PLUGIN_ROOT}/c.py"));
    file = Profiles.write(root.resolve("hooks/hooks.json"), "\uFEFF" + hooks.replace("/", "\\/"));
    pristine = Profiles.tree(root);
    assertThat(run(oldJar, "fix").out()).contains("3 hooks patched");
    assertThat(Profiles.read(root.resolve("_hooks/win-hooks.json")))
        .contains("\"format\": " + format);
    held = Profiles.handlers(file);
  }

  private Profiles.Result run(Path jar, String command) {
    return box.start(
        List.of(Host.current().java().toString(), "-jar", jar.toString(), command, "--any-os"),
        box.environment);
  }

  private Profiles.Result run(String command) {
    return run(Path.of("target/win-hooks.jar").toAbsolutePath(), command);
  }

  @Test
  void fixUpgradesAndAnOpenSessionsCommandsKeepRunning() {
    assertThat(run("fix").status()).isZero();
    assertThat(Profiles.read(root.resolve("_hooks/win-hooks.json"))).contains("\"format\": 4");
    assertThat(Profiles.tree(root).keySet())
        .filteredOn(name -> name.endsWith(".bak"))
        .containsExactly(Path.of("hooks/hooks.json.bak").toString());
    List<JsonNode> all = new ArrayList<>(held);
    all.addAll(Profiles.handlers(file));
    assertThat(all)
        .allSatisfy(handler -> assertThat(box.fire(root, handler).out()).isEqualTo("ok\n"));
    assertThat(run("fix").out()).contains("Nothing was changed");
    assertThat(run("restore").status()).isZero();
    assertThat(Profiles.tree(root)).isEqualTo(pristine);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void restoreNeedsNoFixFirst(boolean withLedger) {
    if (!withLedger) {
      Profiles.delete(root.resolve("_hooks/win-hooks.json"));
    }
    assertThat(run("restore").status()).isZero();
    assertThat(Profiles.tree(root)).isEqualTo(pristine);
    assertThat(box.config.resolve("win-hooks/jq")).doesNotExist();
  }

  @Test
  void aPluginThatWasHeldStaysHeld() {
    run(oldJar, "restore");
    box.start();
    Profiles.write(box.config.resolve("win-hooks/state.json"), "damaged");
    box.start();
    assertThat(Profiles.tree(root)).isEqualTo(pristine);
  }

  @Test
  void theReleasesCopyOfTheSettingsIsRemoved() {
    assumeTrue(format < 3, "later formats keep no copy");
    Profiles.write(box.config.resolve("settings.json"), "{\"env\": {\"A\": \"planted\"}}");
    box.environment.put("WIN_HOOKS_KEY", "key");
    String java = Host.current().java().toString();
    box.start(
        List.of(
            java, "-jar", oldJar.toString(), "hook", format == 1 ? "SessionStart" : "Background"),
        box.environment);
    assertThat(filesWithTheSecret()).isNotEmpty();
    box.start();
    assertThat(filesWithTheSecret()).isEmpty();
  }

  private Set<String> filesWithTheSecret() {
    Map<String, String> files = Profiles.tree(box.config.resolve("win-hooks"));
    files.values().removeIf(text -> !text.contains("planted"));
    return files.keySet();
  }
}
