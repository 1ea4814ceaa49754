package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;

/** Every hook here fails, is repaired, and is then run again under a real bash. */
class WrapperTest {
  private static final String ECHO = "#!/bin/bash\nprintf '<%s>' \"$@\" \"$(cat)\"\n";
  private static final String PYTHON =
      "#!/usr/bin/env python3\n"
          + "import sys\n"
          + "print('<' + '><'.join(sys.argv[1:] + [input()]) + '>', end='')\n";
  private static final String[] FILES = {
    "a.sh",
    ECHO,
    "a.py",
    PYTHON,
    "absolute",
    ECHO.replace("/bin/bash", "/opt/none/bin/bash -e"),
    "bom.py",
    "\uFEFF" + PYTHON,
    "hooks/link.sh",
    "../a.sh",
    "hooks/folder",
    "../lib",
    "hooks/chain.sh",
    "link.sh",
    "hooks/lib.sh",
    "../lib/lib.sh",
    "lib/b.sh",
    ECHO,
    "lib/lib.sh",
    "show() { python3 \"$CLAUDE_PLUGIN_ROOT/a.py\" \"$@\"; }\n",
    "sources-link.sh",
    ". \"${0%/*}/hooks/lib.sh\"\nshow one\n",
    "runs-link.sh",
    "bash \"${0%/*}/hooks/link.sh\" one\n",
    "looks-up.sh",
    "PY=$(command -v python3 2>/dev/null || command -v python)\n$PY \"${0%/*}/a.py\" one\n",
    "dynamic.sh",
    "load() { . \"${0%/*}/lib/$1.sh\"; }\nload lib\nshow one\n",
    "retry.sh",
    "retry() { \"$@\"; }\nretry python3 \"${0%/*}/a.py\" one\n",
    "sources-folder.sh",
    "set -eu\nsource \"${0%/*}/hooks/folder/lib.sh\"\nshow one\n",
    "which.sh",
    "$(which python3) \"${0%/*}/a.py\" one\n",
    "sibling.sh",
    "\"$(dirname \"$0\")/a.py\" one\n",
    "homebrew.sh",
    "/opt/local/bin/python3 \"${0%/*}/a.py\" one\n"
  };

  private Sandbox box;

  @BeforeEach
  void create(@TempDir Path folder) {
    box = new Sandbox(folder);
  }

  private Profiles.Result repaired(Path root) {
    assertThat(box.fire(root).status()).as("before").isNotZero();
    Profiles.Result fix = box.run("fix");
    assertThat(fix.status()).as(fix.out()).isZero();
    return box.fire(root);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@R/a.sh one",
        "bash ${CLAUDE_PLUGIN_ROOT:-.}/a.sh one",
        "bash '@R/a.sh' one",
        "bash -c 'bash @R/a.sh one'",
        "sh -c \"bash -c '@R/a.sh one'\"",
        "cd @R && ./a.sh one",
        "bash @R\\lib\\b.sh one",
        "bash %CLAUDE_PLUGIN_ROOT%\\a.sh one",
        "python3 \"@R/a.py\" one",
        "\"@R/a.py\" one",
        "\"@R/bom.py\" one",
        "\"@R/absolute\" one",
        "bash \"@R/hooks/link.sh\" one",
        "\"@R/hooks/chain.sh\" one",
        "bash \"@R/hooks/folder/b.sh\" one",
        "bash \"@R/sources-link.sh\"",
        "bash \"@R/runs-link.sh\"",
        "bash \"@R/sibling.sh\"",
        "bash \"@R/looks-up.sh\"",
        "bash \"@R/which.sh\"",
        "bash \"@R/dynamic.sh\"",
        "bash \"@R/retry.sh\"",
        "bash \"@R/sources-folder.sh\"",
        "bash \"@R/homebrew.sh\""
      })
  void worksAfterTheRepair(String command) {
    Path root = box.withPython().plugin("p", command.replace("@R", "${CLAUDE_PLUGIN_ROOT}"), FILES);
    Profiles.Result result = repaired(root);
    assertThat(result.out()).as(result.err()).isEqualTo("<one><event>");
    assertThat(result.status()).isZero();
  }

  @Test
  void nulIsNoFile() {
    Path root = box.plugin("p", "echo hidden >NUL; echo *");
    box.run("fix");
    assertThat(box.fire(root).out()).isEqualTo("README\n");
  }

  @Test
  void execFormKeepsItsArgumentsFromTheShell() {
    Object handler =
        Profiles.execForm(
            "${CLAUDE_PLUGIN_ROOT}/absolute",
            "$HOME `x` \"q\"",
            "",
            "--t=${user_config.token}",
            "${OTHER}");
    Path root = box.plugin("p", handler, FILES);
    assertThat(repaired(root).out())
        .isEqualTo("<$HOME `x` \"q\"><><--t=$(no) 'x' *><${OTHER}><event>");
    assertThat(Profiles.handlers(root.resolve("hooks/hooks.json")).get(0).get("args").toString())
        .contains("${user_config.token}");
  }

  @Test
  void execFormGetsTheSameEnvironment() {
    Path root =
        box.withPython()
            .plugin("p", Profiles.execForm("bash", "${CLAUDE_PLUGIN_ROOT}/sibling.sh"), FILES);
    assertThat(repaired(root).out()).isEqualTo("<one><event>");
  }

  @Test
  void pythonSpeaksUtf8() {
    box.withPython().environment.put("PYTHONIOENCODING", "cp1252");
    Path root =
        box.plugin("p", "python \"${CLAUDE_PLUGIN_ROOT}/a.py\"", "a.py", "print('\\u2713')");
    assertThat(repaired(root).out()).isEqualTo("\u2713\n");
  }

  @Test
  void aByteOrderMarkIsNoLongerACommand() {
    Path root = box.plugin("p", "\"${CLAUDE_PLUGIN_ROOT}/a.sh\"", "a.sh", "\uFEFF" + ECHO);
    assertThat(box.fire(root).err()).contains("#!/bin/bash");
    box.run("fix");
    assertThat(box.fire(root).err()).doesNotContain("#!/bin/bash");
  }

  @Test
  void aLinkKeepsItsOwnName() {
    Path root =
        box.plugin(
            "p",
            "bash \"${CLAUDE_PLUGIN_ROOT}/stop.sh\" one",
            "stop.sh",
            "all.sh",
            "all.sh",
            "echo \"${0##*/} $1\"\n");
    assertThat(repaired(root).out()).isEqualTo("stop.sh one\n");
  }

  @Test
  void aScriptThatFindsPythonByItselfStillDoes() {
    Profiles.delete(box.withPython().bin.resolve("python3"));
    Path root =
        box.plugin(
            "p",
            "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"",
            "a.sh",
            "PY=$(command -v python3 || command -v python)\n[ -x \"$PY\" ] && $PY -c 'print(1)'\n");
    box.run("fix");
    assertThat(box.fire(root).out()).isEqualTo("1\n");
  }

  @Test
  void aGuardWithAFallbackStillBlocks() {
    String script = "\"${CLAUDE_PLUGIN_ROOT}/a.py\"";
    Path root =
        box.withPython()
            .plugin(
                "p",
                "python3 " + script + " || python " + script,
                "a.py",
                "import sys\nsys.exit(2 if sys.stdin.read() else 0)\n");
    assertThat(box.fire(root).status()).isEqualTo(2);
    box.run("fix");
    assertThat(box.fire(root).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"PATH=$CLAUDE_PLUGIN_ROOT/plain:$PATH", "PATH=$CLAUDE_PLUGIN_ROOT/env/bin:$PATH"})
  void aPythonThatTheScriptPutsOnThePathWins(String setting) {
    String own = "#!/bin/sh\necho own\n";
    Path root =
        box.withPython()
            .plugin(
                "p",
                "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"",
                "a.sh",
                setting + "\npython3\n",
                "plain/python",
                own,
                "env/Scripts/python",
                own);
    assertThat(repaired(root).out()).isEqualTo("own\n");
  }

  @Test
  void theUsersOwnBashEnvStillTakesEffect() {
    box.withPython()
        .environment
        .put("BASH_ENV", Spelling.mixed(Profiles.write(box.home.resolve("env.sh"), "WORD=mine\n")));
    Profiles.write(box.project.resolve("build"), "echo \"$WORD ${BASH_ENV##*/}\"\n");
    Path root =
        box.plugin(
            "p",
            "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"",
            "a.sh",
            "set -e\n/opt/local/bin/python3 -c ''\necho $WORD\nbash build\n");
    assertThat(repaired(root).out()).isEqualTo("mine\nmine env.sh\n");
  }

  @Test
  void probingPythonInstallsNone() {
    Path seen = box.home.resolve("seen");
    box.tool(
        "python3",
        "echo \"$PYTHON_MANAGER_AUTOMATIC_INSTALL\" >" + Quoting.word(Spelling.posix(seen)));
    box.run("status");
    assertThat(seen).hasContent("false");
  }

  @Test
  void findsAToolOffThePath() {
    Profiles.write(box.home.resolve(".local/bin/uv"), ECHO);
    assertThat(repaired(box.plugin("p", "uv one")).out()).isEqualTo("<one><event>");
  }

  @Test
  void aMissingBinaryIsSilentUntilItIsInstalled() {
    Path root = box.plugin("p", "some-linter one");
    assertThat(box.start().get("systemMessage").asText())
        .contains("p is not running", "some-linter");
    assertThat(box.fire(root))
        .extracting(Profiles.Result::status, Profiles.Result::out)
        .containsExactly(0, "");
    box.tool("some-linter", "echo \"$1\"; exit 2");
    assertThat(box.fire(root))
        .extracting(Profiles.Result::status, Profiles.Result::out)
        .containsExactly(2, "one\n");
    assertThat(box.run("status").status()).isZero();
  }

  @Test
  void aFallbackAndABlockingFailureAreKept() {
    String command = "some-guard ${CLAUDE_PLUGIN_ROOT}";
    Path root =
        box.install(
            "p",
            "hooks/hooks.json",
            Profiles.hooks(
                command,
                Map.of("command", command, "onFailure", "block"),
                command + " || echo own"));
    box.run("fix");
    List<JsonNode> handlers = Profiles.handlers(root.resolve("hooks/hooks.json"));
    assertThat(box.fire(root, handlers.get(0)).status()).isZero();
    assertThat(box.fire(root, handlers.get(1)).status()).isEqualTo(127);
    assertThat(box.fire(root, handlers.get(2)).out()).isEqualTo("own\n");
  }

  @Test
  void thePolyglotWorksWithCarriageReturns() {
    Path root = box.plugin("p", "${CLAUDE_PLUGIN_ROOT}/a.sh one", FILES);
    box.run("fix");
    Path polyglot = root.resolve("_hooks/run-hook.cmd");
    assertThat(Profiles.read(polyglot)).matches("\\p{ASCII}*");
    Profiles.write(polyglot, Profiles.read(polyglot).replace("\n", "\r\n"));
    assertThat(box.fire(root).out()).isEqualTo("<one><event>");
  }

  @Test
  void thePythonStandInOutlivesItsPython() {
    Path root = box.withPython().plugin("p", "bash \"${CLAUDE_PLUGIN_ROOT}/sibling.sh\"", FILES);
    box.run("fix");
    Path world = root.resolve("_hooks/world");
    assertThat(Profiles.read(world)).contains("WIN_HOOKS_PYTHON=");
    Profiles.write(
        world,
        Profiles.read(world).replaceFirst("WIN_HOOKS_PYTHON=.*", "WIN_HOOKS_PYTHON=/gone \\\\"));
    assertThat(box.fire(root).out()).isEqualTo("<one><event>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"it's", "$HOME", "100%PATH%", "a&b!", "(x) [y]", "`id`;", "작업"})
  void oddNamesStayText(String name) {
    assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(name));
    Sandbox odd = new Sandbox(box.home.resolve("odd"), name).withPython();
    Path root = odd.plugin(name, "${CLAUDE_PLUGIN_ROOT}/sources-link.sh", FILES);
    Map<String, String> before = Profiles.tree(root);
    assertThat(odd.start().get("systemMessage").asText()).contains(name);
    assertThat(odd.fire(root).out()).isEqualTo("<one><event>");
    assertThat(odd.run("status").out()).contains(name + "@market");
    assertThat(odd.run("restore", "--plugin", name).status()).isZero();
    odd.start();
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }
}
