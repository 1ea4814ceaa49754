package winhooks.codex;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/** The lab runs the real Codex. */
class CodexTest {
  private static final String BROKEN = "python3 ${PLUGIN_ROOT}/guard.py";
  private static final String WORKING = "node \"${PLUGIN_ROOT}/a.js\"";

  private final WindowsBox box = new WindowsBox();
  private final Path config =
      write(box.home.resolve(".codex/config.toml"), "[plugins.\"p@m\"]\nenabled = true\n");
  private final Path root = box.home.resolve(".codex/plugins/cache/m/p/1.0.0");
  private final Path file = root.resolve("hooks/hooks.json");

  private void install(Object... hooks) {
    if (Files.exists(root)) {
      Profiles.delete(root);
    }
    write(root.resolve(".claude-plugin/plugin.json"), "{\"name\": \"p\"}");
    write(root.resolve("guard.py"), "import sys\nsys.exit(2)\n");
    write(root.resolve("a.js"), "process.exit(2)\n");
    write(file, Profiles.hooks(hooks).replace("SessionStart", "PreToolUse"));
  }

  private void approve(String hash) {
    write(
        config,
        "[plugins.\"p@m\"]\n"
            + "enabled = true\n"
            + "[hooks.state.\"p@m:hooks/hooks.json:pre_tool_use:0:0\"]\n"
            + "trusted_hash = \""
            + hash
            + "\"\n");
  }

  private String verdict() {
    return box.run("status", "--json").json().at("/codex/0/verdict").asText();
  }

  @Test
  void fixAddsCommandWindowsAndNeedsTheUserUntilTheyApprove() {
    install(BROKEN);
    Map<String, String> pristine = tree(root);
    String settings = read(config);
    assertThat(box.run("fix").out().replaceAll("\\s+", " "))
        .contains("restart Codex", "the guard guard.py on PreToolUse");
    JsonNode hook = Profiles.handlers(file).get(0);
    assertThat(hook.get("command").asText()).isEqualTo(BROKEN);
    assertThat(hook.get("commandWindows").asText())
        .startsWith("& 'C:/Program Files/Git/bin/bash.exe' \"$env:PLUGIN_ROOT/_hooks/");
    assertThat(read(config)).isEqualTo(settings);
    assertThat(verdict()).isEqualTo("needs-you");
    approve("one");
    assertThat(verdict()).isEqualTo("patched");
    assertThat(box.run("restore").out()).contains("In Codex, all hooks of p");
    assertThat(tree(root)).isEqualTo(pristine);
  }

  @Test
  void aFreshCopyGetsTheSameBytes() {
    install(BROKEN, WORKING);
    box.run("fix");
    approve("one");
    Map<String, String> patched = tree(root);
    install(BROKEN, WORKING);
    assertThat(box.run("status").status()).isOne();
    box.run("fix");
    assertThat(tree(root)).isEqualTo(patched);
  }

  @Test
  void anApprovedHookThatWorksIsTurnedOffOnlyByName() {
    install(BROKEN, WORKING);
    approve("one");
    Map<String, String> pristine = tree(root);
    assertThat(box.run("fix").out()).contains("would turn off", "fix --plugin p@m");
    assertThat(tree(root)).isEqualTo(pristine);
    box.run("fix", "--plugin", "p@m");
    assertThat(read(file)).contains("commandWindows");
  }

  @Test
  void noAutomaticRunWritesThere() {
    install(BROKEN);
    Map<String, String> pristine = tree(config.getParent());
    box.start();
    assertThat(tree(config.getParent())).isEqualTo(pristine);
  }

  @Test
  void anAuthorsOwnCommandWindowsStays() {
    install(Map.of("command", BROKEN, "commandWindows", "py guard.py"));
    Map<String, String> pristine = tree(root);
    assertThat(box.run("fix").status()).isZero();
    assertThat(tree(root)).isEqualTo(pristine);
  }

  @Test
  void itNeedsNoClaudeCodeAndCreatesNoProfileForIt() {
    Profiles.delete(box.config);
    install(BROKEN);
    box.run("fix");
    assertThat(read(file)).contains("commandWindows");
    assertThat(box.config).doesNotExist();
    box.run("ignore", "p");
    assertThat(read(file)).doesNotContain("commandWindows");
    assertThat(box.run("status").status()).isZero();
  }

  @Test
  void aBrokenConfigIsNamedAndNothingIsPatched() {
    install(BROKEN);
    write(config, "[plugins\n");
    assertThat(box.run("fix").out()).contains("config.toml:1", "not valid TOML");
    assertThat(read(file)).doesNotContain("commandWindows");
  }

  @Test
  void checkNamesTheHooksThatLackCommandWindows() {
    install(BROKEN, WORKING);
    write(root.resolve(".codex-plugin/plugin.json"), "{\"name\": \"p\"}");
    assertThat(box.run("check", root.toString(), "--json").json().findValuesAsText("rule"))
        .containsOnlyOnce("command-windows");
  }
}
