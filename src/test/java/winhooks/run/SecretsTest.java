package winhooks.run;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.text.Secrets;

/** Plants marked secrets, and searches all that win-hooks writes and prints. */
class SecretsTest {
  private static final String MARK = "plantedmark";

  @Test
  void noRunCopiesOrShowsASecret(@TempDir Path folder) {
    Sandbox box = new Sandbox(folder).withPython().withJar();
    box.environment.put("WIN_HOOKS_KEY", "key");
    String server =
        "{\"mcpServers\": {\"s\": {\"command\": \"python3\", \"args\": [\"s.py\", \"--token\", \"@\"], \"env\": {\"A\": \"@\"}}}}"
            .replace("@", MARK);
    Path root = box.install("p", ".mcp.json", server);
    write(box.project.resolve(".mcp.json"), server);
    write(box.project.resolve("s.py"), "");
    write(
        box.config.resolve("settings.json"),
        "{\"env\": {\"A\": \"" + MARK + "\"}, " + Profiles.hooks("python3 -V").substring(1));
    StringBuilder printed = new StringBuilder();
    for (String command :
        List.of(
            "fix --dry-run --settings -v",
            "status -v",
            "status --json",
            "hook Mod",
            "hook Background",
            "fix --settings -v",
            "fix --json")) {
      printed.append(
          Profiles.run(
                  box.host(),
                  false,
                  List.of(
                      (command.startsWith("hook") ? command : command + " --any-os").split(" ")))
              .out());
    }
    printed.append(box.run("check", root.toString()).out());
    assertThat(printed).contains("claude mcp add s").doesNotContain(MARK);
    Map<String, String> files = tree(box.home);
    files.values().removeIf(text -> !text.contains(MARK));
    assertThat(files.keySet())
        .map(name -> Path.of(name).getFileName().toString())
        .containsExactlyInAnyOrder(
            "settings.json", "settings.json.bak", ".mcp.json", ".mcp.json.bak", ".mcp.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void whatQuotesAFileIsNoMoreReadableThanIt(@TempDir Path folder) throws IOException {
    Sandbox box = new Sandbox(folder).withPython();
    Path settings =
        write(box.config.resolve("settings.json"), Profiles.hooks("python3 -V --token=" + MARK));
    Files.setPosixFilePermissions(settings, PosixFilePermissions.fromString("rw-------"));
    assertThat(box.run("fix", "--settings", "-v").out())
        .contains("--token=***")
        .doesNotContain(MARK);
    List<String> quoting =
        tree(box.config).entrySet().stream()
            .filter(file -> file.getValue().contains(MARK))
            .map(Map.Entry::getKey)
            .toList();
    assertThat(quoting).hasSizeGreaterThan(2);
    for (String name : quoting) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(box.config.resolve(name))))
          .as(name)
          .isEqualTo("rw-------");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          curl: (22) https://a.test/x?token=abc&page=2 => curl: (22) https://a.test/x?token=***&page=2
          https://ann:hunter2@a.test/x => https://ann:***@a.test/x
          -H 'Authorization: Bearer abcdefghij' => -H 'Authorization: Bearer ***'
          {"api_key": "two words"} => {"api_key": "***"}
          MY_SECRET=abc run --password abc => MY_SECRET=*** run --password ***
          -H 'Authorization: token abc' => -H 'Authorization: token ***'
          {"command": "run --token \\"abc\\""} => {"command": "run --token \\"***\\""}
          DB_PASS=abc GH_PAT=abc run --auth abc => DB_PASS=*** GH_PAT=*** run --auth ***
          mysql -uroot -pabc db => mysql -uroot -p*** db
          invalid key sk-ant-api03-abcdefghijkl => invalid key ***
          https://hooks.example.test/services/T0123/B0123/abcdefghijklmnop => https://hooks.example.test/services/T0123/***
          id 0123456789abcdef0123456789abcdef01 => id ***
          TOKEN=$TOKEN run --token "${TOKEN}" => TOKEN=$TOKEN run --token "${TOKEN}"
          bash C:/cache/0123456789abcdef0123456789abcdef01/check-secrets.sh now => bash C:/cache/0123456789abcdef0123456789abcdef01/check-secrets.sh now
          ModuleNotFoundError: No module named 'tokenizers' => ModuleNotFoundError: No module named 'tokenizers'
          """)
  void masksWhatLooksLikeACredential(String text, String masked) {
    assertThat(Secrets.mask(text)).isEqualTo(masked);
  }

  @Test
  void noTerminalEscapeReachesTheMessage(@TempDir Path folder) {
    Sandbox box = new Sandbox(folder);
    box.plugin("p", "bash ${CLAUDE_PLUGIN_ROOT}/a.sh", "a.sh", "");
    write(
        box.registry(),
        read(box.registry()).replace("p@market", "p\\u001b[2J\\u001b]0;title\\u0007q@market"));
    assertThat(box.start().get("systemMessage").asText()).contains("Repaired 1 hook in pq.");
  }

  @Test
  void onlyTheStartOfALongCommandIsShown() {
    assertThat(Secrets.mask("run " + "a-b ".repeat(8_000) + MARK))
        .hasSizeLessThan(2_100)
        .endsWith("...");
  }
}
