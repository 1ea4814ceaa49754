package winhooks.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.testing.Profiles;
import winhooks.testing.Sandbox;
import winhooks.testing.WindowsBox;

class PatchPropertiesTest {
  private static final String SCRIPT =
      "#!/bin/bash\nprintf '<%s>' \"$#\" \"$@\" \"${V-}\" \"$(cat)\"\nexit \"${CODE:-0}\"\n";

  @Property(tries = 50, seed = "4")
  void theWrappedCommandDoesWhatTheOriginalDoesOnAPlainPath(@ForAll("commands") String command)
      throws IOException {
    Path folder = Files.createTempDirectory("win-hooks").toRealPath();
    try {
      Sandbox author = new Sandbox(folder.resolve("a"), "ann");
      Sandbox user = new Sandbox(folder.resolve("u"), "Ann's (Work) [1]");
      assumeFalse(
          Quoting.needsQuotes(Spelling.mixed(author.home)), "needs a plain temporary folder");
      Path plain = author.plugin("p", command, "a.sh", SCRIPT);
      Path awkward = user.plugin("p", command, "a.sh", SCRIPT);
      user.run("fix");
      assertThat(awkward.resolve("_hooks")).isDirectory();
      Profiles.Result expected = author.fire(plain);
      Profiles.Result actual = user.fire(awkward);
      assertThat(actual.out().replace(Spelling.mixed(awkward), "ROOT"))
          .isEqualTo(expected.out().replace(Spelling.mixed(plain), "ROOT"));
      assertThat(actual.status()).isEqualTo(expected.status());
    } finally {
      Profiles.delete(folder);
    }
  }

  @Property(tries = 60, seed = "5")
  void restoreAfterFixIsTheIdentity(@ForAll("declarations") byte[] declaration) {
    WindowsBox box = new WindowsBox();
    Path root = box.install("p", "a.sh", SCRIPT);
    Profiles.write(root.resolve("hooks/hooks.json"), declaration);
    Map<String, String> before = Profiles.tree(root);
    box.run("fix");
    Map<String, String> patched = Profiles.tree(root);
    assertThat(patched).isNotEqualTo(before);
    assertThat(box.run("fix", "--json").json().at("/plugins/0/changes")).isEmpty();
    assertThat(box.run("restore").status()).isZero();
    assertThat(Profiles.tree(root)).isEqualTo(before);
  }

  @Property(tries = 1500, seed = "6")
  void noCommandUpsetsTheRules(@ForAll("noise") String command) {
    WindowsBox box = new WindowsBox();
    box.install(
        "p",
        "a.sh",
        command,
        "hooks/hooks.json",
        Profiles.hooks(
            command, "bash \"${CLAUDE_PLUGIN_ROOT}/a.sh\"", Profiles.execForm(command, command)));
    assertThat(box.rules()).isNotEmpty().doesNotContain("unreadable-file");
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(
            " ",
            " ",
            " ",
            "'",
            "\"",
            "\\",
            "/",
            "..",
            "*",
            "=",
            ";",
            "C:",
            "%",
            "%HOME%",
            "$",
            "${",
            "}",
            ":-",
            "$(",
            ")",
            "a.sh",
            "a.py",
            "x.cmd",
            "${CLAUDE_PLUGIN_ROOT}",
            "${CLAUDE_PLUGIN_ROOT:-",
            "${user_config.",
            "bash ",
            "-c ",
            "cd ",
            ". ",
            "cmd ",
            "/c ",
            "python3 ",
            "command -v ",
            ">",
            "NUL",
            "/usr/bin/",
            "dirname ",
            "$0",
            "\n",
            "env ",
            "#!",
            "''")
        .list()
        .ofMaxSize(9)
        .map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<String> commands() {
    Arbitrary<String> root =
        Arbitraries.of(
            "${CLAUDE_PLUGIN_ROOT}",
            "$CLAUDE_PLUGIN_ROOT",
            "\"$CLAUDE_PLUGIN_ROOT\"",
            "${CLAUDE_PLUGIN_ROOT:-.}",
            "${NONE:-$CLAUDE_PLUGIN_ROOT}");
    Arbitrary<String> argument =
        Arbitraries.oneOf(
            Arbitraries.of(
                "x",
                "'a  b'",
                "\"$NONE\"",
                "$NONE",
                "''",
                "a\\ b",
                "100%",
                "'$x'",
                "$#",
                "\"$@\"",
                "{1,2}",
                "$(echo 1 2)",
                "'a\rb'",
                "2>&1",
                "<<<in",
                "!",
                "\\\n"),
            root.map(text -> "--root=" + text + "/x"));
    Arbitrary<String> simple =
        Combinators.combine(
                Arbitraries.of(
                    "",
                    "bash ",
                    "V='a b' ",
                    "CODE=2 bash ",
                    "env V=1 CODE=1 ",
                    "V=$CLAUDE_PLUGIN_ROOT sh "),
                root,
                argument.list().ofMaxSize(3))
            .as(
                (prefix, folder, arguments) ->
                    prefix + folder + "/a.sh " + String.join(" ", arguments) + " ");
    Arbitrary<String> shape =
        Arbitraries.of(
            "%s",
            "%s # note",
            "%s && %s",
            "%s || %s",
            "%s; %s",
            "%s\n%s",
            "%s | tr a-c a-c",
            "if %s; then %s; else exit 3; fi",
            "( %s) </dev/null",
            "echo \"$(%s)\"",
            "set -e; %s; echo end",
            "trap 'echo bye' EXIT; %s",
            "f() { %s; }; f 1; echo $?",
            "! %s",
            "NESTED");
    return Combinators.combine(shape, simple, simple)
        .as(
            (form, one, two) ->
                form.equals("NESTED")
                    ? "bash -c '" + Quoting.insideSingleQuotes(one) + "'"
                    : form.formatted(one, two));
  }

  @Provide
  Arbitrary<byte[]> declarations() {
    Arbitrary<Object> handler =
        commands()
            .flatMap(
                command ->
                    Arbitraries.<Object>of(command, Profiles.execForm("bash", "-c", command, "é")));
    return Combinators.combine(
            handler.list().ofMinSize(1).ofMaxSize(4),
            Arbitraries.of("\n", "\r\n", "", "\n\t"),
            Arbitraries.of("/", "\\/", "\\u002F"),
            Arbitraries.of("", "\uFEFF"),
            Arbitraries.of(
                StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE))
        .as(
            (handlers, newline, slash, mark, charset) ->
                (mark
                        + Profiles.hooks(handlers.toArray())
                            .replace("\n", newline)
                            .replace("/", slash))
                    .getBytes(charset));
  }
}
