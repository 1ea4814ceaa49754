package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/** Machines on which Claude Code hands every command to PowerShell. */
class WithoutGitBashTest {
  private static final String GIT = "C:/Program Files/Git";

  private final WindowsBox box = new WindowsBox();

  private Path install(String command) {
    Profiles.delete(box.files.getPath(GIT));
    return box.plugin(
        "p",
        command.replace("@R", "${CLAUDE_PLUGIN_ROOT}"),
        "a.js",
        "",
        "stdin.js",
        "fs.readFileSync('/dev/stdin')",
        "a.py",
        "#!/usr/bin/env python3\n",
        "a.sh",
        "grep x\n");
  }

  /** The file name of the program that Claude Code starts, or "unchanged". */
  private String program(Path root) {
    JsonNode handler = Profiles.handlers(root.resolve("hooks/hooks.json")).get(0);
    return handler.has("args")
        ? handler.get("command").asText().replaceAll(".*\\\\", "")
        : Files.exists(root.resolve("_hooks")) ? "shell form" : "unchanged";
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          node "@R/a.js" => unchanged => unchanged
          node @R/a.js --x => unchanged => unchanged
          Get-Date | Out-File $env:TEMP\\x => unchanged => unchanged
          cmd /c dir => unchanged => unchanged
          node "$CLAUDE_PLUGIN_ROOT/a.js" => nohup.exe => shell form
          MODE=1 node "@R/a.js" => nohup.exe => shell form
          node "@R/stdin.js" => nohup.exe => shell form
          python3 -u @R/a.py 'a b' => nohup.exe => shell form
          "@R/a.py" => nohup.exe => shell form
          bash "@R/a.sh" => nohup.exe => needs Git
          node "@R/a.js" 2>/dev/null || true => nohup.exe => needs Git
          cat "@R/a.js" => nohup.exe => needs Git
          """)
  void eachHookTakesTheShortestWay(String command, String withHiddenGit, String withoutGit) {
    Path root = install(command);
    Map<String, String> before = Profiles.tree(root);
    String message = box.start().get("systemMessage").asText();
    assertThat(message)
        .containsOnlyOnce("winget install Git.Git")
        .doesNotContain("grep is", "cat is");
    boolean needsGit =
        box.run("status", "--json").json().at("/plugins/0/verdict").asText().equals("needs-you");
    assertThat(needsGit ? "needs Git" : program(root)).isEqualTo(withoutGit);

    box.git("C:/PortableGit");
    assertThat(box.run("fix").status()).isZero();
    assertThat(program(root)).isEqualTo(withHiddenGit);
    box.run("restore");
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @Test
  void theNextStartAdaptsWhenGitComesAndGoes() {
    Path file = install("python3 @R/a.py").resolve("hooks/hooks.json");
    box.start();
    assertThat(Profiles.read(file)).contains("python -X utf8");
    box.git(GIT);
    box.start();
    assertThat(Profiles.read(file)).contains("run-hook.cmd");
    Profiles.delete(box.files.getPath(GIT));
    box.start();
    assertThat(Profiles.read(file)).contains("python -X utf8");
  }

  @Test
  void minGitIsNoGitBashAndAFullGitAfterItIsFound() {
    Path root = install("bash @R/a.sh");
    box.add("C:/MinGit/cmd/git.exe", "C:/MinGit/usr/bin/sh.exe", "C:/MinGit/usr/bin/msys-2.0.dll");
    box.environment.merge("PATH", ";C:\\MinGit\\cmd", String::concat);
    assertThat(box.run("fix").out()).contains("winget install Git.Git");
    box.git("C:/Apps/Git");
    box.environment.merge("PATH", ";C:\\Apps\\Git\\cmd", String::concat);
    box.run("fix");
    assertThat(root.resolve("_hooks")).exists();
    assertThat(box.run("status").out()).contains("C:\\Apps\\Git\\bin\\bash.exe");
  }

  @ParameterizedTest
  @CsvSource({"mingw64", "ucrt64", "clangarm64"})
  void gitsOwnProgramsAreFoundInEachOfItsLayouts(String folder) {
    box.add(GIT + "/" + folder + "/bin/xz.exe");
    box.plugin("p", "xz --version");
    assertThat(box.rules()).containsExactly("portable");
  }

  @Test
  void aBatchFileBehindCmdIsNotLeftToPowerShell() {
    WindowsBox other = new WindowsBox();
    Profiles.delete(other.files.getPath(GIT));
    other.git("C:/PortableGit");
    Path root =
        other.install(
            "p (Work)",
            "a.cmd",
            "@echo off\n",
            "hooks/hooks.json",
            Profiles.hooks("cmd /c \"${CLAUDE_PLUGIN_ROOT}/a.cmd\""));
    other.run("fix");
    assertThat(program(root)).isEqualTo("nohup.exe");
  }
}
