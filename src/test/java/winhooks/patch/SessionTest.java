package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.machine.Programs;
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
  void aProjectsHookIsReplacedInMemoryAndTheProjectStaysAsItIs() {
    write(box.project.resolve(".claude/settings.json"), guard("python3 -V"));
    Map<String, String> before = tree(box.project);
    assertThat(box.rules()).contains("unpatchable-hook");
    JsonNode record = startWithTheMod();
    assertThat(record.at("/commands/0/before").asText())
        .contains("run-hook.cmd")
        .endsWith("else eval '");
    assertThat(record.at("/commands/1/matcher").asText()).isEqualTo("PowerShell");
    assertThat(record.get("redirected")).isEmpty();
    Path folder = box.config.resolve("win-hooks/settings");
    assertThat(folder).isNotEmptyDirectory();
    assertThat(box.run("status").status()).isZero();

    box.run("restore");
    assertThat(startWithTheMod().get("session").isNull()).isTrue();
    assertThat(folder).isEmptyDirectory();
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
  void powerShellGetsOneSecondEntryUntilThatIsIgnored() {
    Path root = box.install("p", "hooks/hooks.json", guard("node -p 1"));
    Map<String, String> pristine = tree(root);
    box.start();
    assertThat(box.run("fix").out()).contains("Nothing was changed");
    Path file = root.resolve("hooks/hooks.json");
    assertThat(Profiles.parse(read(file)).findValuesAsText("matcher"))
        .containsExactly("Bash", "PowerShell");
    box.run("ignore", "p", "powershell-matcher");
    box.start();
    assertThat(Profiles.parse(read(file)).findValuesAsText("matcher")).containsExactly("Bash");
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
  void onlyThePluginsFolderIsQuotedInAnInlineCommand(String word, int status) {
    box.install("p", "commands/a.md", "!`cat " + word + "`", "a.sh", "");
    assertThat(box.run("fix").status()).isEqualTo(status);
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

  @Test
  void aRuleOfAllowedToolsGetsTheQuotesOfItsCommand() {
    String markdown =
        "---\n"
            + "allowed-tools: [\"Bash(${CLAUDE_PLUGIN_ROOT}/go.sh:*)\"]\n"
            + "---\n"
            + "```!\n"
            + "\"${CLAUDE_PLUGIN_ROOT}/go.sh\" $ARGUMENTS\n"
            + "```\n";
    String mended =
        markdown.replace("(${CLAUDE_PLUGIN_ROOT}/go.sh", "(\\\"${CLAUDE_PLUGIN_ROOT}/go.sh\\\"");
    Path root = box.install("p", "commands/go.md", markdown, "go.sh", "true\n");
    Map<String, String> pristine = tree(root);
    assertThat(box.run("check", root.toString()).out()).contains("go.md:2", "allowed-tools");
    box.run("fix");
    assertThat(read(root.resolve("commands/go.md"))).isEqualTo(mended);
    box.run("restore");
    assertThat(tree(root)).isEqualTo(pristine);
    box.run("check", root.toString(), "--fix");
    assertThat(read(root.resolve("commands/go.md"))).isEqualTo(mended);
  }

  @Test
  void aSkillOutsideAnyPluginIsListedAndNeverEdited() {
    Path skill = box.config.resolve("skills/colours");
    write(
        skill.resolve("SKILL.md"),
        "---\ndescription: C.\n---\nRun `python3 ${CLAUDE_SKILL_DIR}/a.py`.\n");
    write(skill.resolve("a.py"), "import os\nos.fork()\n");
    Map<String, String> pristine = tree(skill);
    startWithTheMod();
    assertThat(box.run("status").out()).contains("colours@skill", "[unix-only-call]");
    assertThat(box.run("check", skill.toString()).out()).contains("a.py:2");
    assertThat(tree(skill)).isEqualTo(pristine);
  }

  @Test
  void aPluginThatIsHandedOverByPathGetsWrappersOutsideItsFolder() {
    Path folder = box.home.resolve("kit");
    write(folder.resolve("hooks/hooks.json"), Profiles.hooks("python3 -V"));
    Map<String, String> pristine = tree(folder);
    box.environment.put("WIN_HOOKS_HANDED_OVER", folder.toString());
    JsonNode record = startWithTheMod();
    assertThat(record.get("redirected")).map(JsonNode::asText).containsExactly("SessionStart");
    assertThat(
            read(box.files.getPath(record.get("redirects").asText().replace("?", ""), "redirects")))
        .contains("'python3 -V'");
    assertThat(tree(folder)).isEqualTo(pristine);
  }

  @Test
  void ignoringAProjectsSettingsLeavesOtherProjectsRepaired() {
    Path other = box.home.resolve("other");
    for (Path project : List.of(box.project, other)) {
      write(project.resolve(".claude/settings.json"), guard("python3 -V"));
    }
    box.run("ignore", "project settings");
    assertThat(startWithTheMod().get("commands")).isEmpty();
    assertThat(
            Profiles.run(box.host().with(box.environment, other), false, List.of("hook", "Mod"))
                .json()
                .get("commands"))
        .isNotEmpty();
  }

  @Test
  void aPythonBehindAnAliasIsStartedByItsRealPath() {
    Programs.Result real =
        box.programs.run(List.of("C:/Python/python.exe"), box.home, Map.of(), "", Duration.ZERO);
    box.programs = (command, directory, variables, input, timeout) -> real;
    Path root = box.plugin("p", Profiles.execForm("python3", "-m", "x"));
    box.run("fix");
    assertThat(Profiles.handlers(root.resolve("hooks/hooks.json")).get(0).get("command").asText())
        .isEqualTo("C:\\Python\\python.exe");
  }
}
