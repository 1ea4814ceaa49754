package winhooks.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winhooks.testing.Profiles;

class CheckTest {
  private final Profiles box =
      new Profiles(Jimfs.newFileSystem(Configuration.unix()).getPath("/home/author"));

  @BeforeEach
  void forbidPrograms() {
    box.programs =
        (command, directory, variables, input, timeout) -> {
          throw new AssertionError("started " + command);
        };
  }

  private void plugin(String folder, Object... handlers) {
    Path root = box.project.resolve(folder);
    Profiles.write(root.resolve("hooks/hooks.json"), Profiles.hooks(handlers));
    Profiles.write(root.resolve("a.sh"), "#!/bin/bash\ncat | sed s/a/b/\n");
    Profiles.write(root.resolve("jq.sh"), "command -v jq || exit 0\n\n  jq .\n");
    Profiles.write(root.resolve("either.sh"), "if command -v jq; then jq .; else node -e 1; fi\n");
    Profiles.write(root.resolve("plain.py"), "print(1)\n");
    Profiles.write(
        root.resolve("reads.py"),
        "#!/usr/bin/env python3\nimport json, sys\nevent = json.load(sys.stdin)\n");
    Profiles.write(root.resolve("drains.py"), "import json, sys\njson.load(sys.stdin)\n");
  }

  private static String spell(String command) {
    return command.replace("@R", "${CLAUDE_PLUGIN_ROOT}");
  }

  @Test
  void aFixtureOfTheAuthorsTestsIsNoPlugin() {
    plugin("plugins/real", "node -p 1");
    plugin("tests/fixtures/broken", "python3 -V");
    assertThat(box.run("check", ".").status()).isZero();
    assertThat(box.run("check", "tests/fixtures/broken").status()).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"@R/a.sh\"",
        "bash \"@R/either.sh\"",
        "python \"@R/plain.py\"",
        "python3 \"@R/plain.py\" || python \"@R/plain.py\"",
        "if command -v flock; then flock 9 || exit $?; else mkdir lock; fi",
        "c=$(cat); r=$(git -C \"$cwd\" remote); echo \"$r\" | grep a/b",
        "node \"$HOME/.claude/hooks/a.js\"",
        "python \"@R/drains.py\"",
        "f=$(node -p 'e.cwd'); case $f in /tmp/a/*) exit ;; esac",
        "npx x",
        "command -v uv && uv run x"
      })
  void whatWorksUnwrappedIsNoFinding(String command) {
    plugin(".", spell(command));
    Profiles.Result check = box.run("check", ".");
    assertThat(check.status()).as(check.out()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@R/a.sh",
        "bash '@R/a.sh' >NUL",
        "python3 @R/plain.py",
        "\"@R/reads.py\"",
        "cmd /c echo"
      })
  void theRewriteIsItselfClean(String command) {
    plugin(".", spell(command));
    Profiles.Result check = box.run("check", ".", "--json");
    assertThat(check.status()).isOne();
    plugin(".", check.json().at("/findings/0/rewrite").asText());
    Profiles.Result again = box.run("check", ".");
    assertThat(again.status()).as(again.out()).isZero();
  }

  @Test
  void aHookThatPrintsAPythonsNameIsJudgedAsCallingIt() {
    plugin(".", "$(echo python3) -V");
    assertThat(box.run("check", ".").out()).contains("python3-alias");
  }

  @Test
  void pointsIntoEveryPluginOfARepositoryAndWritesNothing() {
    plugin("plugins/one", spell("@R/a.sh"));
    plugin("plugins/two, more", spell("bash \"@R/jq.sh\""));
    Map<String, String> before = Profiles.tree(box.home);
    assertThat(box.run("check", ".").out())
        .contains(
            "plugins/one/hooks/hooks.json:6:21: unquoted-path",
            "plugins/two, more/jq.sh:3:3: jq",
            "1 finding",
            "1 note");
    assertThat(box.run("check", ".", "--format", "github").out().lines())
        .hasSize(2)
        .anyMatch(
            line ->
                line.startsWith(
                    "::notice file=plugins/two%2C more/jq.sh,line=3,col=3,title=jq::jq is not"
                        + " installed%0A"));
    assertThat(Profiles.tree(box.home)).isEqualTo(before);
  }
}
