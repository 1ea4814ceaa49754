package winhooks.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;

class BadInputTest {
  private static final String BROKEN = "cat ${CLAUDE_PLUGIN_ROOT}/x";
  private final WindowsBox box = new WindowsBox();

  private static byte[] save(String text, String how) {
    return switch (how) {
      case "BOM" -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
      case "UTF-16LE", "UTF-16BE" -> ("\uFEFF" + text).getBytes(Charset.forName(how));
      case "CRLF" -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
      case "tabs" -> text.replace("  ", "\t").getBytes(StandardCharsets.UTF_8);
      default -> text.strip().getBytes(StandardCharsets.UTF_8);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"BOM", "UTF-16LE", "UTF-16BE", "CRLF", "tabs", "no final newline"})
  void theWayAFileIsSavedMakesNoDifference(String how) {
    Path clean = box.plugin("clean", BROKEN).resolve("hooks/hooks.json");
    Path odd = box.plugin("odd", BROKEN).resolve("hooks/hooks.json");
    Path settings =
        Profiles.write(
            box.config.resolve("settings.json"),
            "{\n  \"enabledPlugins\": {\"odd@market\": false}\n}\n");
    for (Path file : List.of(odd, settings, box.registry())) {
      Profiles.write(file, save(Profiles.read(file), how));
    }
    JsonNode report = box.run("fix", "--json").json();
    assertThat(report.findValuesAsText("enabled")).containsExactly("true", "false");
    assertThat(Profiles.read(odd)).startsWith("{");
    assertThat(Profiles.parse(Profiles.read(odd)))
        .isEqualTo(Profiles.parse(Profiles.read(clean).replace("clean-", "odd-")));
  }

  @Test
  void aByteOrderMarkAloneIsRepairedAndGivenBack() {
    Path root = box.install("p", "hooks/hooks.json", "\uFEFF" + Profiles.hooks("true"));
    Map<String, String> before = Profiles.tree(root);
    assertThat(box.run("status").out()).contains("declaration-encoding");
    box.run("fix");
    assertThat(Profiles.read(root.resolve("hooks/hooks.json"))).isEqualTo(Profiles.hooks("true"));
    box.run("fix");
    box.run("restore");
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  static Stream<Arguments> badDeclarations() {
    return Stream.of(
        arguments("", 1, "is empty"),
        arguments("{\n\"hooks\": {", 2, "is cut off"),
        arguments("{\n// note\n}", 2, "comment"),
        arguments("{}\n{}", 2, "more text"),
        arguments("[]", 1, "JSON object"),
        arguments("{\"hooks\":\n 1}", 2, "object of events"),
        arguments("{\"hooks\": {\n\"Stop\": {}}}", 2, "must be a list"),
        arguments(
            "{\"hooks\": {\"Stop\": [{\"hooks\": [\n\n{\"type\": \"command\"}]}]}}",
            3,
            "must be a string"),
        arguments("{\"a\":" + "[".repeat(5000), 1, "limit of 100"),
        arguments(
            Profiles.hooks(Collections.nCopies(2001, "true").toArray()).replace("\n", ""),
            1,
            "limit of 2000"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("badDeclarations")
  void aBadDeclarationIsNamedAndLeftAlone(String text, int line, String cause) {
    Path bad = box.install("bad", "hooks/hooks.json", text);
    Path good = box.plugin("good", BROKEN);
    Map<String, String> before = Profiles.tree(bad);
    Profiles.Result fix = box.run("fix");
    assertThat(fix.status()).isOne();
    assertThat(fix.out().replaceAll("\\s+", " ")).contains("bad (hooks/hooks.json:" + line, cause);
    assertThat(fix.err()).isEmpty();
    assertThat(Profiles.tree(bad)).isEqualTo(before);
    assertThat(good.resolve("_hooks")).isDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "{\"plugins\": {", "{\"plugins\": []}", "{\"plugins\": {\"p@m\": [7]}}"})
  void aBadRegistryIsNamed(String text) {
    Profiles.write(box.registry(), text);
    for (String command : List.of("status", "fix", "restore")) {
      Profiles.Result result = box.run(command);
      assertThat(result.status()).isOne();
      assertThat(result.out()).contains("installed_plugins.json:1");
    }
    assertThat(box.start().get("systemMessage").asText()).contains("installed_plugins.json");
  }

  @Test
  void restoreKeepsTheBackupOfADeclarationThatWasCutOff() {
    Path root = box.plugin("p", BROKEN);
    box.run("fix");
    Profiles.write(root.resolve("hooks/hooks.json"), "{\"hooks\":");
    Map<String, String> before = Profiles.tree(root);
    assertThat(box.run("restore").status()).isOne();
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @Test
  void aHugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
    Sandbox real = new Sandbox(folder);
    Path root = real.plugin("p", "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"", "a.sh", "");
    for (String name : List.of("a.sh", ".claude-plugin/plugin.json")) {
      try (RandomAccessFile file = new RandomAccessFile(root.resolve(name).toFile(), "rw")) {
        file.setLength(300 << 20);
      }
    }
    assertThat(real.run("status", "--verbose").out()).contains("limit of 8 MB", "limit of 1 MB");
  }

  @Test
  void stopsFollowingScriptsAtTheLimit() {
    Path root = box.plugin("p", "bash \"${CLAUDE_PLUGIN_ROOT}/0.sh\"");
    for (int i = 0; i < 300; i++) {
      Profiles.write(
          root.resolve(i + ".sh"),
          ". \"$CLAUDE_PLUGIN_ROOT/" + (i + 1) + ".sh\"\n. \"$CLAUDE_PLUGIN_ROOT/0.sh\"\n");
    }
    assertThat(box.run("status", "--verbose").out()).contains("limit of 200 scripts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"manifest", "hooks", "hooks/hooks.json", "_hooks", "hooks/hooks.json.bak"})
  void neverWritesOutsideThePlugin(String way) throws IOException {
    Path outside =
        Profiles.write(box.files.getPath("C:/outside/hooks.json"), Profiles.hooks(BROKEN))
            .getParent();
    Path root = box.plugin("p", BROKEN);
    if (way.equals("manifest")) {
      Profiles.write(
          root.resolve(".claude-plugin/plugin.json"),
          "{\"hooks\": \"" + "../".repeat(8) + "outside/hooks.json\"}");
    } else {
      if (Files.exists(root.resolve(way))) {
        Profiles.delete(root.resolve(way));
      }
      Files.createSymbolicLink(
          root.resolve(way), way.contains(".") ? outside.resolve("hooks.json") : outside);
    }
    Map<String, String> before = Profiles.tree(outside);
    box.run("fix");
    assertThat(Profiles.tree(outside)).isEqualTo(before);
    box.run("restore");
    assertThat(Profiles.tree(outside)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "mend",
        "fix --force",
        "fix --plugin none",
        "status --config-dir C:\\none",
        "explain none",
        "check C:\\none",
        "path x --to mac"
      })
  void wrongUsageExitsWithTwo(String line) {
    Profiles.Result result = box.run(line.isEmpty() ? new String[0] : line.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).isNotEmpty().doesNotContain("\tat ");
  }
}
