package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;

class ServersTest {
  private static final String SECRET = "literal-s3cret";

  private static String server(String command, String... arguments) {
    Map<String, Object> server =
        new TreeMap<>(Map.of("command", command, "env", Map.of("KEY", SECRET)));
    if (arguments.length > 0) {
      server.put("args", List.of(arguments));
    }
    return Profiles.JSON.valueToTree(Map.of("s", server)).toPrettyString();
  }

  @ParameterizedTest
  @CsvSource({
    "node, compatible",
    "npx, compatible",
    "python, compatible",
    "${CLAUDE_PLUGIN_ROOT}/s.js, patched",
    "${CLAUDE_PLUGIN_ROOT}/s.cmd, compatible",
    "${PROGRAM}, compatible",
    "${PROGRAM:-node}, compatible",
    "${APPDATA:-python3}, compatible",
    "${PROGRAM:-python3}, patched",
    "${PROGRAM:-uvx}, needs-you",
    "python3, patched",
    "bash, patched",
    "sh, patched",
    "${CLAUDE_PLUGIN_ROOT}/s.sh, patched",
    "${CLAUDE_PLUGIN_ROOT}/s.py, patched",
    "uvx, needs-you"
  })
  void aServerIsPatchedOnlyIfItDoesNotStartOrNeedsALayer(String command, String verdict) {
    WindowsBox box = new WindowsBox();
    box.add("C:/node/npx.cmd");
    Path root =
        box.install(
            "p",
            ".mcp.json",
            server(command, "x"),
            "s.js",
            "#!/usr/bin/env node\nfs.readFileSync('/dev/stdin')",
            "s.cmd",
            "",
            "s.sh",
            "#!/bin/bash\n",
            "s.py",
            "#!/usr/bin/env python3\n");
    Map<String, String> before = Profiles.tree(root);
    assertThat(box.run("fix", "--json").json().at("/plugins/0/servers/0/verdict").asText())
        .isEqualTo(verdict);
    assertThat(Profiles.tree(root).equals(before)).isEqualTo(!verdict.equals("patched"));
    assertThat(box.run("fix").out()).contains("Nothing was changed");
    box.run("restore");
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          .mcp.json => @S => {}
          .mcp.json => {"mcpServers": @S} => {}
          .lsp.json => @S => {}
          conf/x.json => {"mcpServers": @S} => {"mcpServers": "./conf/x.json"}
          conf/x.json => @S => {"lspServers": ["./conf/x.json"]}
          README => x => {"mcpServers": @S}
          README => x => {"lspServers": @S}
          """)
  void isFoundWhereverItIsDeclared(String file, String content, String manifest) {
    WindowsBox box = new WindowsBox();
    String server = server("${CLAUDE_PLUGIN_ROOT}/s.sh");
    Path root =
        box.install(
            "p",
            file,
            content.replace("@S", server),
            ".claude-plugin/plugin.json",
            manifest.replace("@S", server),
            "s.sh",
            "true\n");
    Map<String, String> before = Profiles.tree(root);
    assertThat(box.run("check", root.toString()).out()).contains("exec-form", "1 server");
    assertThat(box.start().get("systemMessage").asText()).contains("Repaired 1 server in p");
    box.run("restore");
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"${CLAUDE_PLUGIN_ROOT}/s.sh", "${CLAUDE_PLUGIN_ROOT}/s.py"})
  void getsItsArgumentsAndInputAndKeepsItsSecrets(String command, @TempDir Path folder) {
    Sandbox box = new Sandbox(folder).withPython();
    Path root =
        box.install(
            "p",
            ".mcp.json",
            server(command, SECRET, "${TOKEN}", "/api/v1", ""),
            "s.sh",
            "#!/opt/none/bash\nprintf '<%s>' \"$@\" \"$(cat)\"\n",
            "s.py",
            "#!/usr/bin/env python3\n"
                + "import sys\n"
                + "print('<' + '><'.join(sys.argv[1:] + [input()]) + '>', end='')\n");
    assertThat(box.run("fix", "--verbose").out() + box.run("status", "--json").out())
        .contains("1 server patched")
        .doesNotContain(SECRET);
    assertThat(box.fire(root, Profiles.handlers(root.resolve(".mcp.json")).get(0)).out())
        .isEqualTo("<" + SECRET + "><s3cret *></api/v1><><event>");
    assertThat(Profiles.tree(root.resolve("_hooks")).toString()).doesNotContain(SECRET);
  }

  @ParameterizedTest
  @ValueSource(strings = {"python3", "bash"})
  void anArgumentThatTheUserChangedSurvives(String command) {
    WindowsBox box = new WindowsBox();
    Path file =
        box.install("p", ".mcp.json", server(command, "-u", "s", "old\\\\x")).resolve(".mcp.json");
    box.run("fix");
    Profiles.write(file, Profiles.read(file).replace("old", "new"));
    box.run("fix");
    box.run("restore");
    assertThat(Profiles.parse(Profiles.read(file)))
        .isEqualTo(Profiles.parse(server(command, "-u", "s", "new\\\\x")));
  }

  @Test
  void aMissingProgramIsNamedWithItsInstallCommand() {
    WindowsBox box = new WindowsBox();
    box.install(
        "p",
        ".mcp.json",
        server("uvx", "x"),
        ".lsp.json",
        "{\"web\": {\"type\": \"http\", \"url\": \"x\"}}");
    assertThat(box.start().get("systemMessage").asText()).contains("winget install astral-sh.uv");
  }
}
