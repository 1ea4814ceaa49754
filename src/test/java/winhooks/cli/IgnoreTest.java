package winhooks.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.tree;
import static winhooks.testing.Profiles.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

class IgnoreTest {
  private final WindowsBox box = new WindowsBox();

  @Test
  void anIgnoredPluginIsRestoredAndLeftAloneUntilThatIsUndone() {
    Path root = box.plugin("p", "python3 -V; uv run x");
    Map<String, String> pristine = tree(root);
    assertThat(box.run("fix").status()).isOne();
    assertThat(box.run("ignore", "p").out()).contains("restored", "p@market");
    assertThat(box.run("fix").status()).isZero();
    assertThat(box.run("fix", "--plugin", "p").status()).isZero();
    assertThat(box.start().has("systemMessage")).isFalse();
    assertThat(tree(root)).isEqualTo(pristine);
    assertThat(box.run("status").out().lines())
        .filteredOn(line -> line.contains("p@market"))
        .singleElement()
        .asString()
        .contains("ignored");
    assertThat(box.run("ignore", "--json").json().at("/ignored/0/plugin").asText())
        .isEqualTo("p@market");

    assertThat(box.run("ignore", "p", "--undo").out()).contains("Nothing is ignored");
    box.start();
    assertThat(tree(root)).isNotEqualTo(pristine);
  }

  @Test
  void anIgnoredRuleIsUnsaidAndTheRestIsStillRepaired() {
    Path root = box.plugin("p", "python3 -V; uv run x");
    box.plugin("q", "true");
    box.run("ignore", "p", "missing-binary");
    Profiles.Result fixed = box.run("fix");
    assertThat(fixed.status()).isZero();
    assertThat(fixed.out()).doesNotContain("uv");
    assertThat(root.resolve("_hooks")).exists();
    box.plugin("q", "uv run x");
    assertThat(box.run("status").status()).isOne();
  }

  @Test
  void ignoringAnObstacleDoesNotLiftIt() {
    Path settings = write(box.config.resolve("settings.json"), Profiles.hooks("python3 -V"));
    String before = read(settings);
    box.run("ignore", "user settings", "own-settings");
    assertThat(box.run("fix").status()).isZero();
    assertThat(read(settings)).isEqualTo(before);
  }

  @Test
  void anUnknownNameIsWrongUsage() {
    box.plugin("p", "true");
    assertThat(
            List.of(
                box.run("ignore", "q"),
                box.run("ignore", "p", "no-rule"),
                box.run("ignore", "--undo")))
        .allMatch(result -> result.status() == 2);
  }
}
