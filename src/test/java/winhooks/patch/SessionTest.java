package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/** What the mod's run prepares for a session. The lab runs whole sessions. */
class SessionTest {
  private final WindowsBox box = new WindowsBox();

  private JsonNode startWithTheMod() {
    box.environment.put("WIN_HOOKS_RECORD", "project");
    return Profiles.run(box.host(), false, List.of("hook", "Mod")).json();
  }

  private static String guard(String command) {
    return Profiles.hooks(command)
        .replace("\"SessionStart\" : [ {", "\"PreToolUse\" : [ { \"matcher\": \"Bash\",");
  }

  @Test
  void aProjectsHookIsRedirectedAndTheProjectStaysAsItIs() {
    write(box.project.resolve(".claude/settings.json"), guard("python3 -V"));
    Map<String, String> before = tree(box.project);
    assertThat(box.rules()).contains("unpatchable-hook");
    JsonNode record = startWithTheMod();
    Path folder = box.files.getPath(record.at("/session/redirects").asText().replace("?", ""));
    assertThat(read(folder.resolve("redirects"))).contains("'python3 -V'");
    assertThat(record.at("/widened/0/matcher").asText()).isEqualTo("Bash");
    assertThat(box.run("status").status()).isZero();

    box.run("restore");
    assertThat(startWithTheMod().get("session").isNull()).isTrue();
    assertThat(folder).doesNotExist();
    assertThat(tree(box.project)).isEqualTo(before);
  }

  @Test
  void onlyWhatNoRedirectReachesAsksForAReload() {
    box.plugin("shell", "python3 -V");
    assertThat(startWithTheMod().get("reload").asBoolean()).isFalse();
    box.plugin("exec", Profiles.execForm("python3", "-m", "x"));
    assertThat(startWithTheMod().get("reload").asBoolean()).isTrue();
    assertThat(startWithTheMod().get("reload").asBoolean()).isFalse();
  }

  @Test
  void aMatcherIsWidenedOnceAndRestored() {
    Path root = box.install("p", "hooks/hooks.json", guard("node -p 1"));
    Map<String, String> pristine = tree(root);
    box.run("fix");
    assertThat(box.run("fix").out()).contains("Nothing was changed");
    assertThat(read(root.resolve("hooks/hooks.json"))).contains("\"Bash|PowerShell\"");
    box.run("restore");
    assertThat(tree(root)).isEqualTo(pristine);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"name\": \"p\"}", "{\"skills\": \"./more\", \"name\": \"p\"}"})
  void aSkillBehindATextLinkIsNamedInTheManifest(String manifest) {
    Path root =
        box.install(
            "p",
            ".claude-plugin/plugin.json",
            manifest,
            "skills/a",
            "../shared/a",
            "shared/a/SKILL.md",
            "Hello",
            "skills/gone",
            "../../../elsewhere");
    Map<String, String> pristine = tree(root);
    assertThat(box.run("fix").out()).contains("1 script patched", "skills/gone:1");
    assertThat(box.run("fix").out()).contains("Nothing was changed");
    assertThat(
            Profiles.parse(read(root.resolve(".claude-plugin/plugin.json")))
                .get("skills")
                .toString())
        .contains("\"./shared/a\"");
    box.run("restore");
    assertThat(tree(root)).isEqualTo(pristine);
  }

  @Test
  void aLinkedSkillOfTheMarketplaceIsCopied() {
    Path market = box.config.resolve("plugins/marketplaces/market");
    write(
        market.resolve(".claude-plugin/marketplace.json"),
        "{\"plugins\": [{\"name\": \"p\", \"source\": \"./p\"}]}");
    write(market.resolve("shared/a/SKILL.md"), "Hello");
    write(
        box.config.resolve("plugins/known_marketplaces.json"),
        Profiles.JSON
            .valueToTree(Map.of("market", Map.of("installLocation", market.toString())))
            .toString());
    Path root = box.install("p", "skills/a", "../../shared/a");
    Map<String, String> pristine = tree(root);
    assertThat(box.run("fix").status()).isZero();
    assertThat(box.run("fix").out()).contains("Nothing was changed");
    assertThat(root.resolve("_hooks/skills/a/SKILL.md")).hasContent("Hello");
    box.run("restore");
    assertThat(tree(root)).isEqualTo(pristine);
  }

  @ParameterizedTest
  @CsvSource({"${CLAUDE_PLUGIN_ROOT}/a.sh, 0", "$(pwd)/a.sh, 1"})
  void theSessionQuotesOnlyThePluginsFolderInAnInlineCommand(String word, int status) {
    box.install("p", "commands/a.md", "!`cat " + word + "`", "a.sh", "");
    assertThat(box.run("status").status()).isEqualTo(status);
  }

  @Test
  void pluginsThatTheRegistryDoesNotListAreRead() {
    Path folder = box.home.resolve("work/mine");
    write(folder.resolve("hooks/hooks.json"), Profiles.hooks("python3 -V"));
    box.environment.put("CLAUDE_CODE_PLUGIN_DIRS", folder.toString());
    assertThat(box.run("status").out()).contains("mine@inline", "[python3-alias]");
  }

  @Test
  void aUsersServerThatCannotStartGetsACommandToPaste() {
    write(
        box.home.resolve(".claude.json"),
        "{\"mcpServers\": {\"notes\": {\"command\": \"python3\", \"args\": [\"-m\", \"notes\"]}}}");
    assertThat(box.run("status").out())
        .contains("claude mcp add notes --scope local -- C:/Python/python.exe -m notes");
  }
}
