package winhooks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.lint.Lint;
import winhooks.report.Terminal;
import winhooks.rules.Rule;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;

class ReportsTest {
  private final WindowsBox box = new WindowsBox();

  @BeforeEach
  void install() {
    box.plugin("fine", "true");
    box.plugin("broken", "node ${CLAUDE_PLUGIN_ROOT}/a.js " + "long ".repeat(40), "a.js", "");
    box.install(
        "guard",
        "hooks/hooks.json",
        Profiles.hooks("uv run x").replace("SessionStart", "PreToolUse"));
    box.plugin("also-uv-" + "x".repeat(100), "uv run y");
    box.plugin("off", "gone-tool");
    Profiles.write(
        box.config.resolve("settings.json"), "{\"enabledPlugins\": {\"off@market\": false}}");
  }

  @Test
  void statusGoesFromTheMachineToTheCommands() {
    Profiles.Result status = box.run("status");
    assertThat(status.status()).isOne();
    assertThat(status.out())
        .containsSubsequence(
            "Git Bash",
            "Python",
            "Node",
            "jq",
            "Java",
            "never",
            "fine@market",
            "disabled",
            "Needs you",
            "guard (its guard is off)",
            "Commands to run",
            "/win-hooks:fix")
        .containsOnlyOnce("uv is not installed")
        .containsOnlyOnce("winget install astral-sh.uv")
        .doesNotContain("gone-tool");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "status",
        "status --verbose",
        "fix",
        "explain",
        "explain jq",
        "--help",
        "fix --help"
      })
  void fitsOneHundredColumnsOfAscii(String line) {
    assertThat(box.run(line.split(" ")).out().lines())
        .isNotEmpty()
        .allMatch(text -> text.matches("[ -~]{0,100}"));
  }

  @Test
  void verboseShowsBeforeAndAfter() {
    assertThat(box.run("status", "-v", "--plugin", "broken").out())
        .containsSubsequence(
            "unquoted-path",
            "before  node ${CLAUDE_PLUGIN_ROOT}/a.js",
            "after   node \"${CLAUDE_PLUGIN_ROOT}\"/a.js")
        .doesNotContain("guard");
  }

  @Test
  void aDryRunHasOneLineAHookAndADiffOnRequest() {
    assertThat(box.run("fix", "--dry-run").out())
        .contains("SessionStart, hooks/hooks.json:6: unquoted-path")
        .doesNotContain("run-hook.cmd");
    assertThat(box.run("fix", "--dry-run", "--verbose").out())
        .containsPattern("(?m)^-.*\"node \\$")
        .containsPattern("(?m)^\\+.*run-hook.cmd")
        .contains("+exec node");
  }

  @Test
  void colourNeedsACapableTerminalAndNoVeto() {
    Predicate<Boolean> coloured =
        terminal -> Profiles.run(box.host(), terminal, List.of("status")).out().contains("\033[");
    assertThat(coloured.test(true)).isFalse();
    box.environment.put("WT_SESSION", "1");
    assertThat(coloured.test(true)).isTrue();
    assertThat(coloured.test(false)).isFalse();
    box.environment.put("NO_COLOR", "1");
    assertThat(coloured.test(true)).isFalse();
  }

  @Test
  void aLegacyCodePageGetsWhatItHasAndEscapesForTheRest() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Charset page = Charset.forName("IBM437");
    new Terminal(bytes, page, false).paragraph(0, "Müller 작 \033[2J");
    assertThat(bytes.toString(page)).isEqualTo("Müller \\uc791 \\u001b[2J\n");
  }

  @Test
  void everyJsonFieldIsDocumented() {
    box.start();
    Profiles.write(
        box.config.resolve("plugins/cache/market/fine/1.0.0/hooks/hooks.json"),
        Profiles.hooks("jq ."));
    String manual = Profiles.read(Path.of("docs/command-line.md"));
    for (String line :
        List.of(
            "fix", "status", "restore", "explain", "path C:/x", "check " + "../.claude/plugins")) {
      JsonNode report = box.run((line + " --json").split(" ")).json();
      assertThat(report.get("version").asInt()).isOne();
      Matcher keys = Pattern.compile("[{,]\"(\\w+)\":").matcher(report.toString());
      while (keys.find()) {
        assertThat(manual).contains("`" + keys.group(1) + "`");
      }
    }
  }

  @Test
  void theStartSpeaksOnceAndOnlyToTheUser() {
    JsonNode first = box.start();
    assertThat(first.get("systemMessage").asText())
        .contains(
            "Repaired 1 hook in broken",
            "/reload-plugins",
            "the guard of guard is off",
            "winget install astral-sh.uv")
        .doesNotContain("gone-tool", "\n");
    assertThat(first.get("hookSpecificOutput").fieldNames())
        .toIterable()
        .containsExactly("hookEventName", "watchPaths");
    assertThat(first.at("/hookSpecificOutput/watchPaths/0").asText())
        .isEqualTo(box.registry().toString());
    assertThat(box.start().fieldNames()).toIterable().containsExactly("hookSpecificOutput");
  }

  @Test
  void theLogIsBounded() {
    for (int i = 0; i < 25; i++) {
      box.start();
    }
    assertThat(box.run("status", "--json").json().at("/machine/runs")).hasSize(20);
    assertThat(box.run("status").out())
        .contains("start: changed 0 plugins")
        .doesNotContain("never");
  }

  @Test
  void theRulesPageAndTheSkillFollowTheRules() {
    assertThat(Profiles.read(Path.of("docs/rules.md")))
        .isEqualTo(box.run("explain", "--markdown").out());
    List<String> named =
        Profiles.read(Path.of("skills/diagnose/SKILL.md"))
            .lines()
            .filter(line -> line.startsWith("|") && line.endsWith("` |"))
            .flatMap(
                line ->
                    Stream.of(
                        line.substring(line.lastIndexOf("| ") + 1)
                            .replaceAll("[`| ]", "")
                            .split(",")))
            .toList();
    assertThat(named).isNotEmpty().isSubsetOf(Lint.allRules().stream().map(Rule::id).toList());
  }

  @Test
  void pathKnowsGitsMounts() {
    assertThat(box.run("path", "/usr/bin").out()).isEqualTo("C:\\Program Files\\Git\\usr\\bin\n");
    assertThat(box.run("path", "~/a", "--to", "wsl").out()).isEqualTo("/mnt/c/Users/Ann Lee/a\n");
    assertThat(box.run("path", "C:foo").status()).isOne();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void offWindowsThereIsNothingToDo(@TempDir Path folder) {
    Sandbox real = new Sandbox(folder);
    real.plugin("p", "cat ${CLAUDE_PLUGIN_ROOT}/x");
    Map<String, String> before = Profiles.tree(real.home);
    for (String command : List.of("fix", "status", "restore")) {
      Profiles.Result result = Profiles.run(real.host(), false, List.of(command));
      assertThat(result.out()).contains("nothing to do");
      assertThat(result.status()).isZero();
    }
    assertThat(Profiles.tree(real.home)).isEqualTo(before);
  }

  @Test
  void aPluginAndARuleCanBeNamedAsAUserTypesThem() {
    WindowsBox windows = new WindowsBox();
    windows.plugin("hookify", "python3 -V");
    windows.plugin("other", "python3 -V");
    assertThat(windows.run("status", "hookify").out())
        .contains("hookify@market")
        .doesNotContain("other@");
    assertThat(windows.run("explain", "[jq]").out())
        .contains("Neither Windows nor Git Bash has jq");
  }

  @Test
  void onlyWhatHadAFaultCountsAsRepaired() {
    WindowsBox windows = new WindowsBox();
    windows.plugin("broken", "python3 -V");
    windows.plugin("fine", "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"", "a.sh", "true\n");
    assertThat(windows.start().get("systemMessage").asText())
        .contains("Repaired 1 hook in broken.", "Set up 1 hook in fine");
  }

  @Test
  void whatOnlyAnAuthorCanMendTakesOneLineAPlugin() {
    WindowsBox windows = new WindowsBox();
    windows.plugin(
        "p", "python \"${CLAUDE_PLUGIN_ROOT}/a.py\"", "a.py", "import os, termios\nos.fork()\n");
    windows.run("fix");
    assertThat(windows.run("status").out().lines())
        .filteredOn(line -> line.contains("a.py:"))
        .singleElement()
        .asString()
        .contains("[unix-module]", "[unix-only-call]");
  }

  @Test
  void aSkillWithCarriageReturnsAloneKeepsItsHook() {
    WindowsBox windows = new WindowsBox();
    windows.install(
        "p",
        "skills/s/SKILL.md",
        "---\r"
            + "hooks:\r"
            + "  Stop:\r"
            + "    - hooks:\r"
            + "        - type: command\r"
            + "          command: python3 -V\r"
            + "---\r");
    assertThat(windows.run("status").out()).contains("SKILL.md");
  }
}
