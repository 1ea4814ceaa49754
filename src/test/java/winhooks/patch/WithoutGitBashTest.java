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
          node "$CLAUDE_PLUGIN_ROOT/a.js" => node => node
          MODE=1 node "@R/a.js" => node => node
          node "@R/stdin.js" => node => node
          python3 -u @R/a.py 'a b' => python.exe => python.exe
          "@R/a.py" => python.exe => python.exe
          bash "@R/a.sh" => bash.exe => needs Git
          node "@R/a.js" 2>/dev/null || true => bash.exe => needs Git
          cat "@R/a.js" => bash.exe => needs Git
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
    Path root = install("python3 @R/a.py");
    box.start();
    assertThat(program(root)).isEqualTo("python.exe");
    box.git(GIT);
    box.start();
    assertThat(program(root)).isEqualTo("shell form");
    Profiles.delete(box.files.getPath(GIT));
    box.start();
    assertThat(program(root)).isEqualTo("python.exe");
  }
}
