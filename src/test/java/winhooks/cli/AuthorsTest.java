package winhooks.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/**
 * What keeps {@code check} in an author's CI: true findings, ways to silence one, and its formats.
 */
class AuthorsTest {
  private final WindowsBox box = new WindowsBox();

  private Path script(String file, String text) {
    String program =
        file.endsWith(".py") ? "python -X utf8" : file.endsWith(".js") ? "node" : "bash";
    return box.plugin(
        "p",
        program + " \"${CLAUDE_PLUGIN_ROOT}/" + file + "\"",
        file,
        text.replace('¶', '\n') + "\n",
        "unused.sh",
        "osascript; jq .\n");
  }

  /** Each finding as its line and rule. */
  private List<String> findings(Path root, String... options) {
    String[] arguments =
        Stream.concat(Stream.of("check", root.toString(), "--json"), Stream.of(options))
            .toArray(String[]::new);
    List<String> found = new ArrayList<>();
    box.run(arguments)
        .json()
        .get("findings")
        .forEach(one -> found.add(one.get("line") + ":" + one.get("rule").asText()));
    return found;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          a.sh ==> # /Users/$USER/x¶true ==> none
          a.sh ==> if [ "$(uname)" = Linux ]; then notify-send hi; fi ==> none
          a.sh ==> (afplay a.wav >/dev/null 2>&1 &) ==> none
          a.sh ==> for p in python3 python "py -3"; do $p -V && break; done ==> none
          a.sh ==> probe() { "$@" -V; }¶for c in python3 python "py -3"; do v=$(probe $c) || continue; done ==> none
          a.py ==> import os¶env = {"GIT_CONFIG_GLOBAL": "/dev/null"} ==> none
          a.js ==> const pointer = JSON.parse(require("fs").readFileSync(0)).path.split("/") ==> none
          a.sh ==> docker ps¶uv run x ==> none
          a.sh ==> true¶osascript -e x ==> 2:missing-tool
          a.sh ==> sed -i '' s/a/b/ f¶stat -f %m f¶date -v-1d ==> 1:mac-option 2:mac-option 3:mac-option
          a.sh ==> stat -f %m f 2>/dev/null || stat -c %Y f ==> none
          a.sh ==> jq .a f¶jq .b f ==> 1:jq
          a.sh ==> jq .a f # win-hooks: ignore jq¶jq .b f ==> 2:jq
          a.sh ==> # win-hooks: ignore mac-option, jq¶jq .a f¶jq .b f ==> 3:jq
          a.js ==> // win-hooks: ignore node-stdin¶fs.readFileSync("/dev/stdin") ==> none
          a.js ==> // win-hooks: ignore jq¶fs.readFileSync("/dev/stdin") ==> 2:node-stdin
          a.sh ==> ln -s a b ==> 1:symlink-copy
          """)
  void findsWhatIsTrueAtItsLine(String file, String text, String expected) {
    assertThat(findings(script(file, text)))
        .containsExactlyInAnyOrder(expected.equals("none") ? new String[0] : expected.split(" "));
  }

  @Test
  void aProgramWithAWindowsBuildIsANote() {
    Path root =
        box.install("p", ".lsp.json", "{\"ts\": {\"command\": \"typescript-language-server\"}}");
    Profiles.Result result = box.run("check", root.toString());
    assertThat(result.status()).isZero();
    assertThat(result.out()).contains("(note)", "npm install -g typescript-language-server");
  }

  @Test
  void aRuleCanBeLeftOutByName() {
    Path root = script("a.sh", "jq .¶osascript");
    assertThat(findings(root, "--ignore", "jq")).containsExactly("2:missing-tool");
    assertThat(box.run("check", root.toString(), "--ignore", "no-rule").status()).isEqualTo(2);
  }

  @Test
  void theTextShowsTheLineWithACaret() {
    assertThat(box.run("check", script("a.sh", "true¶  x=$(jq .)").toString()).out())
        .contains("  2 | x=$(jq .)\n    |     ^\n  Suggestion: ");
  }

  @Test
  void fixQuotesPathsAndWritesNoWrapper() {
    Path root = box.plugin("p", "python3 ${CLAUDE_PLUGIN_ROOT}/a.py", "a.py", "");
    Map<String, String> expected = tree(root);
    expected.put("hooks\\hooks.json", Profiles.hooks("python3 \"${CLAUDE_PLUGIN_ROOT}\"/a.py"));
    assertThat(findings(root, "--fix")).containsExactly("6:python3-alias");
    assertThat(tree(root)).isEqualTo(expected);
  }

  @Test
  void takesARepositoryWithOnlySettings() {
    write(
        box.project.resolve(".claude/settings.json"),
        Profiles.hooks("bash \"$CLAUDE_PROJECT_DIR\"/.claude/a.sh"));
    write(box.project.resolve(".claude/a.sh"), "\njq .\n");
    assertThat(findings(box.project)).containsExactly("2:jq");
  }

  @Test
  void readsWhatSkillsAndMonitorsRun() {
    Path root =
        box.install(
            "p",
            "skills/a/SKILL.md",
            "Run `python scripts/a.py`.\nToday: !`python3 -V`\n",
            "skills/a/scripts/a.py",
            "import os\n\n\nos.fork()\n",
            "monitors/monitors.json",
            "\n\n\n\n[{\"name\": \"m\", \"command\": \"bash ${CLAUDE_PLUGIN_ROOT}/m.sh\"}]",
            "m.sh",
            "");
    assertThat(findings(root))
        .containsExactlyInAnyOrder("2:python3-alias", "4:unix-only-call", "5:unquoted-path");
  }

  @Test
  void sarifNamesEachResultsRuleAndPlace() {
    Path root = script("a b.sh", "true¶jq .");
    JsonNode run =
        Profiles.run(
                box.host().with(box.environment, root),
                false,
                List.of("check", ".", "--format", "sarif"))
            .json()
            .at("/runs/0");
    JsonNode result = run.at("/results/0");
    assertThat(run.at("/tool/driver/rules/" + result.get("ruleIndex") + "/id").asText())
        .isEqualTo(result.get("ruleId").asText())
        .isEqualTo("jq");
    assertThat(result.at("/locations/0/physicalLocation"))
        .hasToString(
            "{\"artifactLocation\":{\"uri\":\"a%20b.sh\"},\"region\":{\"startLine\":2,\"startColumn\":1}}");
  }

  @ParameterizedTest
  @CsvSource({"exit 2, true", "echo done, false"})
  void onlyAHookThatCanRefuseIsCalledAGuard(String end, boolean guard) {
    box.install(
        "p",
        "a.sh",
        "uv run x\n" + end,
        "hooks/hooks.json",
        Profiles.hooks("bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"")
            .replace("SessionStart", "PreSkillShellCommand"));
    assertThat(box.run("status").out().contains("its guard is off")).isEqualTo(guard);
  }

  @ParameterizedTest
  @CsvSource({"mac-ops, 0", "ops, 1"})
  void aSkillThatIsNamedForAnotherSystemGetsOnlyNotes(String skill, int status) {
    Path root =
        box.install(
            "p",
            "skills/" + skill + "/SKILL.md",
            "Run `bash \"${CLAUDE_SKILL_DIR}/a.sh\"`.",
            "skills/" + skill + "/a.sh",
            "sw_vers\n");
    Profiles.Result check = box.run("check", root.toString());
    assertThat(check.out()).contains("sw_vers");
    assertThat(check.status()).isEqualTo(status);
  }

  @Test
  void fixLeavesOtherCharactersAsTheyAre() {
    Path root = box.plugin("p", "cat ${CLAUDE_PLUGIN_ROOT}/a.txt || echo ✗", "a.txt", "");
    box.run("check", root.toString(), "--fix");
    assertThat(Profiles.read(root.resolve("hooks/hooks.json"))).contains("\\\"/a.txt || echo ✗");
  }
}
