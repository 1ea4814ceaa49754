package winhooks.claude;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

class RegistryTest {
  private static final String BROKEN = "node ${CLAUDE_PLUGIN_ROOT}/a.js";
  private final WindowsBox box = new WindowsBox();

  private static String json(Object value) {
    return Profiles.JSON.valueToTree(value).toString();
  }

  private List<String> verdictsAfterFix(String... options) {
    JsonNode report =
        box.run(
                Stream.concat(Stream.of("fix", "--json"), Stream.of(options))
                    .toArray(String[]::new))
            .json();
    return report.findValues("hooks").stream()
        .flatMap(hooks -> hooks.findValuesAsText("verdict").stream())
        .toList();
  }

  @Test
  void readsBothVersionsAndEveryScopeOnce() {
    String one = box.plugin("one", BROKEN, "a.js", "").toString();
    String two = box.plugin("two", BROKEN, "a.js", "").toString();
    Profiles.write(
        box.registry(),
        json(Map.of("version", 1, "plugins", Map.of("p@m", Map.of("installPath", one)))));
    assertThat(verdictsAfterFix()).containsExactly("patched");

    List<Object> scopes =
        Stream.of(one, two, two, "C:\\gone")
            .<Object>map(path -> Map.of("installPath", path))
            .toList();
    Profiles.write(box.registry(), json(Map.of("version", 2, "plugins", Map.of("p@m", scopes))));
    assertThat(verdictsAfterFix()).containsExactly("patched", "patched");
  }

  @Test
  void honoursTheOverrides() throws IOException {
    box.plugin("p", BROKEN, "a.js", "");
    Path moved = box.files.getPath("C:/elsewhere/plugins/installed_plugins.json");
    Profiles.write(moved, Profiles.read(box.registry()));
    Files.delete(box.registry());
    assertThat(verdictsAfterFix()).isEmpty();
    assertThat(verdictsAfterFix("--config-dir", "C:\\elsewhere")).hasSize(1);
    box.environment.put("CLAUDE_CODE_PLUGIN_CACHE_DIR", "C:\\elsewhere\\plugins");
    assertThat(verdictsAfterFix()).hasSize(1);
    box.environment.remove("CLAUDE_CODE_PLUGIN_CACHE_DIR");
    box.environment.put("CLAUDE_CONFIG_DIR", "C:\\elsewhere");
    assertThat(verdictsAfterFix()).hasSize(1);
  }

  @Test
  void patchesEveryPlaceThatAManifestNames() {
    String inline = Profiles.parse(Profiles.hooks(BROKEN + " inline")).get("hooks").toString();
    Path root =
        box.plugin(
            "p",
            BROKEN,
            "a.js",
            "",
            "more.json",
            Profiles.hooks(BROKEN + " more"),
            ".claude-plugin/plugin.json",
            "{\"hooks\": [\"./hooks/hooks.json\", \"./more.json\", " + inline + "]}");
    Map<String, String> before = Profiles.tree(root);
    assertThat(verdictsAfterFix()).containsExactly("patched", "patched", "patched");
    box.run("restore");
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @Test
  void skipsItself() {
    box.plugin("win-hooks", BROKEN, "a.js", "");
    assertThat(verdictsAfterFix()).isEmpty();
  }

  @Test
  void patchesASourceFolderOnlyByName() {
    box.plugin("p", BROKEN, "a.js", "");
    Path source = box.files.getPath("C:/my code/p");
    Profiles.write(source.resolve("hooks/hooks.json"), Profiles.hooks(BROKEN));
    Profiles.write(source.resolve("a.js"), "");
    Profiles.write(
        source.resolveSibling(".claude-plugin/marketplace.json"),
        json(Map.of("plugins", List.of(Map.of("name", "p", "source", "./p")))));
    Profiles.write(
        box.config.resolve("plugins/known_marketplaces.json"),
        json(
            Map.of(
                "market", Map.of("source", Map.of("source", "directory", "path", "C:\\my code")))));

    assertThat(box.start().get("systemMessage").asText())
        .contains("/win-hooks:fix --plugin p@market");
    assertThat(verdictsAfterFix()).containsExactly("incompatible");
    assertThat(source.resolve("_hooks")).doesNotExist();
    assertThat(verdictsAfterFix("--plugin", "p")).containsExactly("patched");
    assertThat(source.resolve("_hooks")).isDirectory();
  }
}
