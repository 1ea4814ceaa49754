package winhooks.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import winhooks.testing.Profiles;
import winhooks.testing.WindowsBox;

/** However a script is worded, its hook gets the same files. */
class WordingPropertiesTest {
  /** VAR is a variable's name, and a line may be wrapped at each tilde that stands alone. */
  private static final List<String> SCRIPTS =
      List.of(
          "VAR=$(jq -r ~ .tool_input.file_path)\ncase $VAR in \"$HOME\"/.ssh/*) exit 2 ;; esac",
          "VAR=$(jq -r ~ .tool_input.file_path)\n[[ $VAR == */.env ]] && ~ exit 2",
          "VAR=$(git rev-parse ~ --show-toplevel)\necho ~ \"${PWD#\"$VAR\"}\"",
          "VAR=$(echo 1+1 | ~ bc)\npython3 ~ \"$CLAUDE_PLUGIN_ROOT/a.py\" ~ \"$VAR\"",
          "VAR=$(cat ~ /dev/stdin)\necho \"$VAR\" ~ >/dev/stderr",
          "VAR=1\ngh api ~ /repos/a/b | ~ grep -P \"$VAR\"",
          "VAR=hello\necho ~ \"$VAR\"");

  private static final List<String> COMMENTS =
      List.of(
          "[a-z]: value",
          "don't read $HOME or $PWD",
          "os.name == 'nt', process.platform",
          "find \"$CLAUDE_PLUGIN_ROOT\" | jq . >/dev/stderr",
          "see other.sh, venv/bin/python and /review");

  enum Place {
    TOP,
    FUNCTION,
    SOURCED_FILE
  }

  @Property(tries = 120, seed = "21")
  void everyGeneratedFileHasTheSameBytes(
      @ForAll("scripts") String script,
      @ForAll("comments") String comment,
      @ForAll("names") String name,
      @ForAll boolean wrapped,
      @ForAll Place place) {
    String plain = script.replace("VAR", "v").replace(" ~ ", " ") + "\n";
    String code =
        "# "
            + comment
            + "\n"
            + script
                .replace("\n", " # " + comment + "\n")
                .replace("VAR", name)
                .replace(" ~ ", wrapped ? " \\\n  " : " ")
            + "\n";
    Map<String, String> reworded =
        switch (place) {
          case TOP -> generated(code, "", comment);
          case FUNCTION -> generated("main() {\n" + code + "}\nmain \"$@\"\n", "", comment);
          case SOURCED_FILE -> generated(". \"${0%/*}/lib.sh\"\n", code, comment);
        };
    assertThat(reworded).containsKey("world").isEqualTo(generated(plain, "", ""));
  }

  private static Map<String, String> generated(String script, String library, String comment) {
    WindowsBox box = new WindowsBox();
    Path root =
        box.plugin(
            "p",
            "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"",
            "a.sh",
            script,
            "lib.sh",
            library,
            "a.py",
            "import os # " + comment + "\n",
            "other.sh",
            "python -c 'import msvcrt, os; os.name'\n");
    box.start();
    return Profiles.tree(root.resolve("_hooks"));
  }

  @Provide
  Arbitrary<String> scripts() {
    return Arbitraries.of(SCRIPTS);
  }

  @Provide
  Arbitrary<String> comments() {
    return Arbitraries.of(COMMENTS);
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.of("f", "FILE", "target", "root", "todos", "HOMEPAGE", "p_1");
  }
}
