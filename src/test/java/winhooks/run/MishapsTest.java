package winhooks.run;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winhooks.machine.Programs;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;
import winhooks.text.Limits;

/** What happens to a profile as a whole. */
class MishapsTest {
  private static final String WALKS =
      "python3 -c 'print(1)'\nfind \"$CLAUDE_PLUGIN_ROOT\" -type f >/dev/null\n";

  @TempDir private Path folder;
  private Sandbox box;

  @BeforeEach
  void create() {
    box = new Sandbox(folder).withPython().withJar();
  }

  @Test
  void aMovedProfileIsRepairedAndRestored() throws IOException {
    Path root = box.plugin("p", "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"", "a.sh", WALKS);
    String settings = Profiles.hooks("python3 -c 'print(2)'");
    write(box.config.resolve("settings.json"), settings);
    Map<String, String> pristine = tree(root);
    box.run("fix", "--settings");
    assertThat(read(root.resolve("hooks/hooks.json"))).contains("Ann Lee");

    Sandbox moved = new Sandbox(folder, "Bo").withPython();
    Profiles.delete(moved.config);
    Files.move(box.config, moved.config);
    write(moved.registry(), read(moved.registry()).replace("Ann Lee (Work)", "Bo"));
    Path newRoot = moved.home.resolve(box.home.relativize(root));
    assertThat(moved.run("status", "--json").json().at("/plugins/0/verdict").asText())
        .isEqualTo("incompatible");
    moved.run("fix", "--settings");
    assertThat(moved.fire(newRoot).out()).isEqualTo("1\n");
    assertThat(
            moved
                .fire(newRoot, Profiles.handlers(moved.config.resolve("settings.json")).get(0))
                .out())
        .isEqualTo("2\n");
    assertThat(moved.run("restore").status()).isZero();
    assertThat(tree(newRoot)).isEqualTo(pristine);
    assertThat(read(moved.config.resolve("settings.json"))).isEqualTo(settings);
  }

  @Test
  void aPythonThatHangsIsNamedAndEveryPluginIsRepaired() {
    WindowsBox windows = new WindowsBox();
    Path node = windows.plugin("a", "node ${CLAUDE_PLUGIN_ROOT}/a.js", "a.js", "");
    windows.plugin("b", "python3 ${CLAUDE_PLUGIN_ROOT}/a.py", "a.py", "");
    windows.programs =
        (command, directory, variables, input, timeout) ->
            new Programs.Result(Programs.Result.TIMED_OUT, "", "");
    assertThat(windows.run("fix").out())
        .contains("Python did not answer")
        .doesNotContain("time-limit");
    assertThat(node.resolve("hooks/hooks.json.bak")).exists();
  }

  @Test
  void aLimitThatLintMeetsStopsNoPatchAndIsNoProblem() {
    WindowsBox windows = new WindowsBox();
    Path root =
        windows.plugin(
            "a", "bash ${CLAUDE_PLUGIN_ROOT}/a.sh", "a.sh", "true\n".repeat(Limits.SCRIPT_BYTES));
    Profiles.Result fix = windows.run("fix", "--json");
    assertThat(fix.json().findValuesAsText("rule")).contains("unread-script");
    assertThat(fix.status()).isZero();
    assertThat(root.resolve("hooks/hooks.json.bak")).exists();
  }

  @Test
  void settingsThatAreSyncedToAMacRunTheAuthorsCommand() {
    Path settings =
        write(
            box.config.resolve("settings.json"),
            Profiles.hooks("python3 -c 'print(\"it works\")'"));
    String before = read(settings);
    box.run("fix", "--settings");
    assertThat(read(settings)).contains("run-hook.cmd");
    Profiles.delete(box.config.resolve("win-hooks"));
    Profiles.delete(box.config.resolve("settings.json.bak"));
    box.tool("python3", "exec python \"$@\"");
    String command = Profiles.handlers(settings).get(0).get("command").asText();
    assertThat(
            box.start(List.of(Sandbox.BASH.toString(), "--posix", "-c", command), box.environment)
                .out())
        .isEqualTo("it works\n");
    box.run("restore");
    assertThat(read(settings)).isEqualTo(before);
  }

  @Test
  void restoreKeepsJqForASupersededVersion() throws IOException {
    Path root = box.plugin("p", "jq .");
    box.run("fix");
    Path superseded = Files.move(root, root.resolveSibling("0.9.0"));
    box.plugin("p", "jq .");
    box.run("fix");
    box.run("restore");
    assertThat(box.config.resolve("win-hooks/jq/jq")).exists();
    Profiles.delete(superseded);
    box.run("restore");
    assertThat(box.config.resolve("win-hooks/jq")).doesNotExist();
  }

  @Test
  void aDamagedStateUndoesNoRestore() {
    Path root = box.plugin("p", "python3 -V");
    Map<String, String> pristine = tree(root);
    box.start();
    box.run("restore");
    write(box.config.resolve("win-hooks/state.json"), "\0\0\0");
    box.start();
    assertThat(tree(root)).isEqualTo(pristine);
  }

  @Test
  void aDamagedStateOfAnEarlierReleaseIsNamed() {
    write(box.config.resolve("win-hooks/state.json"), "{\"format\": 2, \"held\": [\"p@m");
    assertThat(box.start().get("systemMessage").asText()).contains("state.json was damaged");
    assertThat(box.start().has("systemMessage")).isFalse();
  }

  @Test
  void theFolderOfAPluginThatIsGoneIsDeleted() {
    Path root = box.plugin("p", "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"", "a.sh", WALKS);
    box.start();
    box.start();
    assertThat(box.config.resolve("win-hooks/plugins")).isNotEmptyDirectory();
    Profiles.delete(root);
    box.start();
    assertThat(box.config.resolve("win-hooks/plugins")).isEmptyDirectory();
  }

  @Test
  void aRepairByHandIsNotAnnouncedAgain() {
    box.plugin("p", "python3 -V; jq .");
    box.run("fix");
    // A terminal finds another Java and another jar than the start does.
    box.jar = write(box.home.resolve("installed/hooks/win-hooks.jar"), "other");
    assertThat(box.start().toString()).doesNotContain("Repaired");
  }

  @Test
  void theBackupIsHiddenOnlyFromScriptsThatListItsFolder() {
    Path plain = box.plugin("plain", "python3 -V");
    Path lists =
        box.plugin(
            "lists", "python3 -V; for f in \"$CLAUDE_PLUGIN_ROOT\"/hooks/*; do echo \"$f\"; done");
    box.run("fix");
    assertThat(plain.resolve("hooks/hooks.json.bak")).exists();
    assertThat(box.fire(lists).out()).contains("hooks.json").doesNotContain(".bak");
  }

  @Test
  void aScriptThatIsTooLargeToReadGetsItsLayer() {
    WindowsBox windows = new WindowsBox();
    Path large =
        windows.plugin(
            "large",
            "node \"${CLAUDE_PLUGIN_ROOT}/a.js\"",
            "a.js",
            "1;".repeat(Limits.SCRIPT_BYTES));
    JsonNode plugins = windows.run("fix", "--json").json().get("plugins");
    assertThat(plugins)
        .allSatisfy(
            plugin -> assertThat(plugin.findValuesAsText("rule")).contains("unread-script"));
    assertThat(large.resolve("_hooks/node/layer.cjs")).exists();
  }
}
