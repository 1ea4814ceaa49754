package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import winhooks.paths.Spelling;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;

/**
 * Hooks are put together from pieces that work without python3 and jq, and must do the same after a
 * fix.
 */
class NoHarmPropertiesTest {
  /** Each of these makes win-hooks give the hook something, though it never runs. */
  private static final List<String> BAIT =
      List.of(
          "true",
          "[ -e /no-such-file ] && python3 -V",
          "[ -e /no-such-file ] && /opt/homebrew/bin/python3 -V",
          "[ -e /no-such-file ] && echo 1 | bc",
          "[ -e /no-such-file ] && cat $CLAUDE_PROJECT_DIR/README");

  private static final List<String> WORKING =
      List.of(
          "python3 \"$CLAUDE_PLUGIN_ROOT/guard.py\" 2>/dev/null || python"
              + " \"$CLAUDE_PLUGIN_ROOT/guard.py\"",
          "if ! python3 \"$CLAUDE_PLUGIN_ROOT/guard.py\" 2>/dev/null; then python"
              + " \"$CLAUDE_PLUGIN_ROOT/guard.py\"; fi",
          "if python3 -c '' 2>/dev/null; then P=python3; else P=python; fi; $P"
              + " \"$CLAUDE_PLUGIN_ROOT/guard.py\"",
          "python3 \"$CLAUDE_PLUGIN_ROOT/guard.py\" 2>/dev/null; [ $? = 0 ] || python"
              + " \"$CLAUDE_PLUGIN_ROOT/guard.py\"",
          "try() { \"$1\" \"$CLAUDE_PLUGIN_ROOT/guard.py\"; }; try python3 || try python",
          "find \"$CLAUDE_PLUGIN_ROOT\" -name '*.json' -o -name '*.cmd'",
          "timeout 20 make",
          "/opt/homebrew/bin/cat /dev/null 2>/dev/null || echo fallback",
          "cd \"$CLAUDE_PLUGIN_ROOT\"; T=$(ls *.txt); [ -n \"$T\" ] || T=$CLAUDE_PROJECT_DIR; cat"
              + " $T",
          "cd \"$CLAUDE_PLUGIN_ROOT\"; G='*.txt'; [ -n \"$G\" ] || G=$CLAUDE_PROJECT_DIR; cat $G",
          "${LINT:-$CLAUDE_PROJECT_DIR/lint.sh} now",
          "run() { cd \"$1\" && $2; }; run \"$CLAUDE_PROJECT_DIR\" 'echo ok'",
          "run() { shift; $1; }; run \"$CLAUDE_PROJECT_DIR\" 'echo ok'",
          "bash -c 'cd \"$0\" && $1' \"$CLAUDE_PROJECT_DIR\" 'echo ok'",
          "bash \"$CLAUDE_PLUGIN_ROOT/say\" '$CLAUDE_PROJECT_DIR/.env'"
              + " '${CLAUDE_PROJECT_DIR}/secret'",
          "bash \"$CLAUDE_PROJECT_DIR/build\"",
          "sh \"$CLAUDE_PROJECT_DIR/variables\"; sh variables",
          "python -u \"$CLAUDE_PROJECT_DIR/variables.py\"; python \"$CLAUDE_PLUGIN_ROOT/guard.py\"",
          "make",
          "PATH=$CLAUDE_PLUGIN_ROOT/own:$PATH; python3",
          "for f in \"$CLAUDE_PLUGIN_ROOT\"/hooks/* \"$CLAUDE_PLUGIN_ROOT\"/*; do echo"
              + " \"${f##*/}\"; done");

  private static final String[] FILES = {
    "guard.py",
        "import sys\nevent = sys.stdin.read()\nprint(len(event))\nsys.exit(2 if event else 0)\n",
    "say", "echo \"$@\"\n",
    "own/python3", "#!/bin/sh\necho own\n",
    "a.txt", "a\n",
    "b.txt", "b\n",
    "sibling.sh", "jq . </dev/null; python3 -V; true\n"
  };

  @Property(tries = 200, seed = "8")
  void aHookThatWorkedDoesTheSame(
      @ForAll("pieces") String piece, @ForAll("bait") String bait, @ForAll boolean inScript)
      throws IOException {
    Path folder = Files.createTempDirectory("win-hooks").toRealPath();
    try {
      Sandbox box = new Sandbox(folder).withPython().withJar();
      box.environment.put("LINT", "echo lint");
      Profiles.write(
          box.project.resolve("build"),
          "declare -F; echo \"${BASH_ENV-} ${!WIN_HOOKS@} ${PYTHONUTF8-}\"; command -v python3 jq"
              + " bc\n");
      String variables = "echo \"<${BASH_ENV-}${WIN_HOOKS_DIR-}>\"; command -v python3; exit 3";
      Profiles.write(box.project.resolve("variables"), variables);
      Profiles.write(
          box.project.resolve("variables.py"),
          "import os\nprint([name for name in os.environ if 'HOOKS' in name])\n");
      box.tool("make", variables);
      String code = bait + "\n" + piece;
      Path root = box.install("p", FILES);
      Profiles.write(root.resolve("hook.sh"), code + "\n");
      String command = inScript ? "bash \"${CLAUDE_PLUGIN_ROOT}/hook.sh\"" : code;
      Profiles.write(
          root.resolve("hooks/hooks.json"),
          Profiles.hooks(command, "bash \"${CLAUDE_PLUGIN_ROOT}/sibling.sh\""));
      Profiles.Result before = box.fire(root);
      assertThat(before.out()).as(before.err()).isNotEmpty();
      patchAsOnWindows(box, root);
      Profiles.Result after = box.fire(root);
      assertThat(after.out()).as(after.err()).isEqualTo(before.out());
      assertThat(after.status()).isEqualTo(before.status());
    } finally {
      Profiles.delete(folder);
    }
  }

  /**
   * Patches a copy on the Windows machine, where every rule applies, and brings the result back
   * with this machine's paths.
   */
  private static void patchAsOnWindows(Sandbox box, Path root) {
    WindowsBox windows = new WindowsBox();
    windows.add("C:/node/make.exe");
    Path copy = windows.install("p");
    Profiles.tree(root)
        .forEach(
            (name, text) -> {
              if (!text.equals("/")) {
                Profiles.write(copy.resolve(name), text);
              }
            });
    assertThat(windows.run("fix", "--json").json().at("/plugins/0/written").asBoolean()).isTrue();
    Profiles.tree(copy)
        .forEach(
            (name, text) -> {
              if (!text.equals("/")) {
                Profiles.write(
                    root.resolve(name.replace('\\', '/')),
                    Profiles.read(copy.resolve(name))
                        .replace("C:/Users/Ann Lee", Spelling.mixed(box.home))
                        .replace(
                            "C:/Python/python.exe", Spelling.mixed(box.bin.resolve("python"))));
              }
            });
  }

  @Provide
  Arbitrary<String> pieces() {
    return Arbitraries.of(WORKING);
  }

  @Provide
  Arbitrary<String> bait() {
    return Arbitraries.of(BAIT);
  }
}
