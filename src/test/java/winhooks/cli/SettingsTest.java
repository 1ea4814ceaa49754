package winhooks.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.testing.Profiles.read;
import static winhooks.testing.Profiles.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;

class SettingsTest {
  private Sandbox box;
  private Path user;

  @BeforeEach
  void create(@TempDir Path folder) {
    box = new Sandbox(folder);
    user = box.config.resolve("settings.json");
    write(box.config.resolve("line.sh"), "echo line\n");
    write(box.project.resolve("a.py"), "print('py')\n");
  }

  @Test
  void mendsAStatusLineOnlyWhenAsked() {
    String original =
        "{\n"
            + "\t\"statusLine\": {\"type\": \"command\", \"command\": \"cat"
            + " %USERPROFILE%\\\\.claude\\\\line.sh\"}\n"
            + "}";
    write(user, original);
    assertThat(box.start().has("systemMessage")).isFalse();
    assertThat(box.run("fix").status()).isOne();
    assertThat(box.run("status").out()).contains("backslash-path", "/win-hooks:fix --settings");
    assertThat(read(user)).isEqualTo(original);

    assertThat(box.run("fix", "--settings").status()).isZero();
    assertThat(read(user.resolveSibling("settings.json.bak"))).isEqualTo(original);
    assertThat(box.fire(box.home, Profiles.handlers(user).get(0)).out()).isEqualTo("echo line\n");
    assertThat(box.run("status").status()).isZero();

    write(user, read(user).replace("{\n", "{\"model\": \"x\",\n"));
    box.run("restore");
    assertThat(read(user)).isEqualTo(original.replace("{\n", "{\"model\": \"x\",\n"));
    assertThat(user.resolveSibling("settings.json.bak")).doesNotExist();
  }

  @Test
  void wrapsLocalHooksWithoutLitteringTheProjectAndRestoresThemFromAnywhere() {
    Path local =
        write(
            box.withPython().project.resolve(".claude/settings.local.json"),
            Profiles.hooks("python3 $CLAUDE_PROJECT_DIR/a.py"));
    Map<String, String> before = Profiles.tree(box.project);
    assertThat(box.run("fix", "--settings").status()).isZero();
    assertThat(box.fire(box.home, Profiles.handlers(local).get(0)).out()).isEqualTo("py\n");
    assertThat(Profiles.tree(box.project).keySet()).isEqualTo(before.keySet());

    Profiles.run(box.host().with(box.environment, box.bin), false, List.of("restore", "--any-os"));
    assertThat(Profiles.tree(box.project)).isEqualTo(before);
  }

  @Test
  void aHookThatLooksLikeAMendedOneIsNotTakenForIt() {
    String original = Profiles.hooks("cat x >NUL", "cat x >/dev/null");
    write(user, original);
    box.run("fix", "--settings");
    assertThat(read(user)).doesNotContain("NUL");
    box.run("restore");
    assertThat(read(user)).isEqualTo(original);
  }

  @Test
  void aProjectsSharedFileGetsAdviceOnly() {
    String original = Profiles.hooks("cat $CLAUDE_PROJECT_DIR/a.py");
    Path shared = write(box.project.resolve(".claude/settings.json"), original);
    assertThat(box.run("fix", "--settings").out())
        .contains("shared settings", "cat \"$CLAUDE_PROJECT_DIR\"/a.py");
    assertThat(read(shared)).isEqualTo(original);
  }

  @Test
  void aWorkingHookOfTheUsersIsNotTouched() {
    String original = Profiles.hooks("bash ~/.claude/line.sh");
    write(user, original);
    assertThat(box.run("fix", "--settings").status()).isZero();
    assertThat(read(user)).isEqualTo(original);
  }
}
