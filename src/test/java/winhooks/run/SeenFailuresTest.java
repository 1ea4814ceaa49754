package winhooks.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

class SeenFailuresTest {
  private static final String COMMAND = "node \"${CLAUDE_PLUGIN_ROOT}/a.js\"";

  private final WindowsBox box = new WindowsBox();
  private final Path root = box.plugin("p", COMMAND, "a.js", "");

  private static String failure(int secondsFromNow, String command, String stderr) {
    Map<String, Object> attachment =
        Map.of(
            "type",
            "hook_non_blocking_error",
            "hookEvent",
            "SessionStart",
            "command",
            command,
            "exitCode",
            7,
            "stderr",
            stderr);
    return Profiles.JSON
        .valueToTree(
            Map.of(
                "timestamp",
                Instant.now().plusSeconds(secondsFromNow).toString(),
                "attachment",
                attachment))
        .toString();
  }

  private void log(String... lines) {
    Profiles.write(box.config.resolve("projects/x/1.jsonl"), String.join("\n", lines) + "\n");
  }

  private List<String> verdicts() {
    List<String> verdicts = new ArrayList<>();
    box.run("status", "--json")
        .json()
        .get("plugins")
        .forEach(plugin -> verdicts.add(plugin.get("verdict").asText()));
    return verdicts;
  }

  @Test
  void showsHowOftenWhenAndWhyAndNothingElse() {
    log(
        "{\"message\": \"a private word about hook_non_blocking_error\"}",
        "hook_non_blocking_error {cut off",
        failure(1, COMMAND, "older"),
        failure(
            2,
            COMMAND,
            "a.js:1\n^\n\u001b[31mTypeError: x\u0007 is bad\n    at main\n\nNode.js v22"));
    Profiles.Result status = box.run("status");
    assertThat(status.status()).isOne();
    assertThat(status.out().replaceAll("\\s+", " "))
        .contains("2 times, last at 20", "exit code 7: TypeError: x is bad")
        .doesNotContain("private", "older");
  }

  @Test
  void countsOnlyTheHookAsItStandsNow() {
    log(
        failure(-60, COMMAND, "before the script changed"),
        failure(1, COMMAND + " x", "another command"));
    assertThat(verdicts()).containsExactly("compatible");
  }

  @Test
  void stderrTellsPluginsWithTheSameCommandApart() {
    box.plugin("q", COMMAND, "a.js", "");
    log(failure(1, COMMAND, root + "\\a.js:1"));
    assertThat(verdicts()).containsExactly("needs-you", "compatible");
    log(failure(1, COMMAND, "no folder"));
    assertThat(verdicts()).containsExactly("needs-you", "needs-you");
    assertThat(box.run("status").out()).contains("or another plugin's");
  }

  @Test
  void readsOnlyTheEndOfALargeFile() {
    log(failure(1, COMMAND, "x"), " ".repeat(4 << 20));
    assertThat(verdicts()).containsExactly("compatible");
  }

  @Test
  void aCredentialInStderrIsMasked() {
    log(failure(1, COMMAND, "Error: GET https://a.test/x?token=plantedmark failed"));
    assertThat(box.run("status").out() + box.run("status", "--json").out())
        .contains("token=***")
        .doesNotContain("plantedmark");
  }

  @Test
  void aFailureGoesOnceWhatItLackedIsInstalled() {
    log(failure(1, COMMAND, "a.sh: line 2: rg: command not found"));
    assertThat(verdicts()).containsExactly("needs-you");
    box.add("C:/node/rg.exe");
    assertThat(verdicts()).containsExactly("compatible");
  }

  @Test
  void theFailureOfAPatchedHookSaysHowToTryWithoutThePatch() {
    box.plugin("p", "python3 -V");
    box.run("fix");
    log(
        failure(
            5,
            Profiles.handlers(root.resolve("hooks/hooks.json")).get(0).get("command").asText(),
            "bad"));
    assertThat(box.run("status").out())
        .contains("The patch may be the cause", "/win-hooks:restore --plugin p@market");
  }

  @ParameterizedTest
  @CsvSource({
    "a.sh: line 1: say: command not found, It needs say",
    "Error: Bun not found, winget install Oven-sh.Bun",
    "TypeError: x, TypeError"
  })
  void aPatchThatWasNotMadeOrHasNoPartInItIsNotBlamed(String stderr, String advice) {
    log(failure(1, COMMAND, stderr));
    assertThat(box.run("status").out()).contains(advice).doesNotContain("The patch may be");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGuardThatWasEndedAtItsTimeoutWasOff(boolean timedOut) {
    Profiles.write(root.resolve("a.js"), "process.exit(2)");
    Profiles.write(
        root.resolve("hooks/hooks.json"),
        Profiles.hooks(COMMAND).replace("SessionStart", "PreToolUse"));
    log(
        failure(1, COMMAND, "")
            .replace("SessionStart", "PreToolUse")
            .replace(
                "\"hook_non_blocking_error\"", "\"hook_cancelled\", \"timedOut\": " + timedOut));
    assertThat(box.run("status").out().replaceAll("\\s+", " ").contains("its guard is off"))
        .isEqualTo(timedOut);
  }
}
