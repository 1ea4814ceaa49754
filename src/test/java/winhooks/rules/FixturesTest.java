package winhooks.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import winhooks.lint.Lint;
import winhooks.lint.code.ScriptRule;
import winhooks.testing.Profiles;

/**
 * Each folder of src/test/fixtures has a plugin that breaks its rule, one that follows the rule's
 * advice, and what {@code check bad} prints there.
 */
class FixturesTest {
  private static final Path FIXTURES = Path.of("src/test/fixtures");

  private final Profiles box =
      new Profiles(Jimfs.newFileSystem(Configuration.unix()).getPath("/home/author"));

  static List<String> rules() throws IOException {
    try (Stream<Path> folders = Files.list(FIXTURES)) {
      return folders.map(folder -> folder.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("rules")
  void theBadPluginIsNamedAndTheGoodOneIsNot(String rule) throws IOException {
    Path fixture = FIXTURES.resolve(rule);
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Profiles.write(
            box.project.resolve(fixture.relativize(file).toString()), Files.readString(file));
      }
    }
    assertThat(box.run("check", "bad").out())
        .contains(": " + rule)
        .isEqualTo(Files.readString(fixture.resolve("check.txt")));
    assertThat(box.run("check", "good", "--json").json().findValuesAsText("rule")).isEmpty();
  }

  /**
   * Those without one are precautions, depend on the machine, or need a file that is binary or very
   * large.
   */
  @Test
  void aNewRuleNeedsAFixture() throws IOException {
    List<String> covered = rules();
    assertThat(
            Stream.concat(
                    Rules.FOR_COMMANDS.stream(),
                    Lint.allRules().stream().filter(ScriptRule.class::isInstance))
                .map(Rule::id)
                .filter(id -> !covered.contains(id)))
        .containsExactlyInAnyOrder(
            "tool-off-path",
            "missing-runtime",
            "script-layer",
            "slash-argument",
            "foreign-binary",
            "batch-file",
            "powershell-matcher");
  }
}
