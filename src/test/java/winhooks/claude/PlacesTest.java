package winhooks.claude;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

class PlacesTest {
  private static final String FRONTMATTER =
      "---\n"
          + "hooks:\n"
          + "  Stop:\n"
          + "    - hooks:\n"
          + "        - type: command\n"
          + "          command: python3 -V\n"
          + "---\n";

  private final WindowsBox box = new WindowsBox();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SKILL.md",
        "commands/a.md",
        "commands/deep/a.md",
        "more/SKILL.md",
        "more/one/SKILL.md"
      })
  void findsHooksInFrontmatter(String file) {
    box.install(
        "p",
        file,
        FRONTMATTER,
        ".claude-plugin/plugin.json",
        "{\"skills\": [\"./more\", \"./gone\"]}");
    assertThat(box.run("status").out())
        .contains("frontmatter", file + ":6")
        .doesNotContain("unreadable");
  }

  private void folderPlugin(Path skills) {
    Profiles.write(skills.resolve("own/.claude-plugin/plugin.json"), "{}");
    Profiles.write(skills.resolve("own/hooks/hooks.json"), Profiles.hooks("python3 -V"));
  }

  @Test
  void findsAPluginInTheProjectsSkills() {
    folderPlugin(box.project.resolve(".claude/skills"));
    assertThat(box.run("status").out()).contains("own@skills-dir");
    assertThat(box.run("fix", "--plugin", "own@skills").out()).contains("1 hook patched");
    assertThat(box.run("restore").out()).contains("own@skills-dir");
  }

  @Test
  void aPluginInSkillsCanBeDisabled() {
    folderPlugin(box.config.resolve("skills"));
    assertThat(box.run("status").status()).isOne();
    Profiles.write(
        box.config.resolve("settings.json"), "{\"enabledPlugins\": {\"own@skills-dir\": false}}");
    assertThat(box.run("status").status()).isZero();
  }
}
