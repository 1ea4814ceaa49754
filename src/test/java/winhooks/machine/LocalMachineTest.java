package winhooks.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.files.Disk;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;

class LocalMachineTest {
  private final WindowsBox box = new WindowsBox();

  private Machine machine() {
    return new LocalMachine(box.host(), Disk.unwatched());
  }

  private void remove(String path) {
    Profiles.delete(box.files.getPath(path));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C:/Users/Ann Lee/AppData/Local/Programs/Git",
        "C:/Users/Ann Lee/scoop/apps/git/current",
        "C:/PortableGit",
        "C:/msys64"
      })
  void givesTheExactSettingForABashThatClaudeDoesNotFind(String root) {
    remove("C:/Program Files/Git");
    box.git(root);
    Path bash = box.files.getPath(root, "bin/bash.exe");
    assertThat(box.run("status").out()).contains("setx CLAUDE_CODE_GIT_BASH_PATH \"" + bash + "\"");

    Profiles.write(
        box.config.resolve("settings.json"),
        Profiles.JSON
            .valueToTree(Map.of("env", Map.of("CLAUDE_CODE_GIT_BASH_PATH", bash.toString())))
            .toString());
    assertThat(box.run("status").status()).isZero();
  }

  @Test
  void findsBashBesideTheGitOnThePath() {
    remove("C:/Program Files/Git");
    box.git("C:/odd/place");
    box.environment.merge("PATH", ";C:\\odd\\place\\cmd", String::concat);
    assertThat(machine().bash())
        .isEqualTo(new Machine.Bash(box.files.getPath("C:/odd/place/bin/bash.exe"), true));
  }

  @Test
  void withOnlyWslsBashNothingStaysWrapped() {
    Path root = box.plugin("p", "node ${CLAUDE_PLUGIN_ROOT}/a.js", "a.js", "");
    String original = Profiles.read(root.resolve("hooks/hooks.json"));
    box.run("fix");
    remove("C:/Program Files/Git");
    Profiles.Result fix = box.run("fix");
    assertThat(fix.status()).isOne();
    assertThat(fix.out()).contains("winget install Git.Git");
    assertThat(root.resolve("hooks/hooks.json")).hasContent(original);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C:/Windows/System32/py.exe",
        "C:/node/python3.exe",
        "C:/Users/Ann Lee/AppData/Local/Programs/Python/Python312/python.exe",
        "C:/Users/Ann Lee/AppData/Roaming/uv/python/cpython-3.12.1-windows/python.exe"
      })
  void findsAPythonBehindTheStoresPlaceholder(String python) {
    remove("C:/Python");
    assertThat(machine().anyPython()).isNull();
    box.add(python);
    assertThat(machine().anyPython().program()).isEqualTo(box.files.getPath(python));
    assertThat(machine().python("python3")).isNull();
  }

  @Test
  void prefersTheNewestPython() {
    remove("C:/Python");
    box.add("C:/Python39/python.exe", "C:/Python312/python.exe");
    assertThat(machine().anyPython().program().toString()).contains("312");
  }

  @Test
  void takesNoProgramFromTheProject() {
    remove("C:/Python");
    Profiles.write(box.project.resolve("python.exe"), "");
    assertThat(machine().anyPython()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C:/Users/Ann Lee/AppData/Local/Microsoft/WinGet/Links/jq.exe",
        "C:/Users/Ann Lee/AppData/Local/Microsoft/WinGet/Packages/jqlang.jq_x/jq-windows-amd64.exe",
        "C:/Users/Ann Lee/scoop/shims/jq.exe",
        "C:/msys64/ucrt64/bin/jq.exe",
        "C:/cygwin64/bin/jq.exe"
      })
  void usesANativeJqOffThePath(String jq) {
    box.add(jq);
    Path root = box.plugin("p", "jq .");
    assertThat(box.run("fix").status()).isZero();
    assertThat(Profiles.tree(root).values())
        .anyMatch(text -> text.matches("(?s).*WIN_HOOKS_JQ=.?" + jq + ".*"));
  }

  @Test
  void endsAProgramThatDoesNotAnswer(@TempDir Path folder) {
    Programs.Result result =
        new Processes()
            .run(
                List.of(Sandbox.BASH.toString()),
                folder,
                System.getenv(),
                "sleep 600\n",
                Duration.ofMillis(200));
    assertThat(result.status()).isEqualTo(Programs.Result.TIMED_OUT);
  }
}
