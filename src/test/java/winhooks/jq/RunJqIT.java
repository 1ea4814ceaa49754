package winhooks.jq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winhooks.text.Resource;

/** Scripts call {@code jq}, which is {@code run-jq.sh} in real bash, on the shaded jar. */
class RunJqIT {
  private static final String JAR = "stand-in.jar";
  private static final String ARCHIVE = JAR + ".jsa";

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void install() throws Exception {
    assumeTrue(Bash.find().isPresent(), "needs bash");
    home = Files.createDirectory(folder.resolve("Ann Lee (x86)"));
    Files.copy(Path.of("target", "win-hooks.jar"), home.resolve(JAR));
    Files.writeString(
        folder.resolve("jq"),
        "win_hooks_java=%s win_hooks_home=%s win_hooks_jar=%s\nPATH=/no-programs\n%s"
            .formatted(java(), quoted(home), JAR, Resource.text("jq/run-jq.sh")));
  }

  private static String java() {
    return quoted(Path.of(System.getProperty("java.home"), "bin", "java"));
  }

  private static String quoted(Path path) {
    return Bash.quote(path.toString().replace('\\', '/'));
  }

  private Outcome run(String script) throws Exception {
    String jq = "jq() { \"$BASH\" -euo pipefail " + quoted(folder.resolve("jq")) + " \"$@\"; }\n";
    return Bash.run(jq + script, folder, Map.of(), new byte[0]);
  }

  private void assertPrints(String stdout, String script) throws Exception {
    assertThat(run(script)).isEqualTo(new Outcome(0, stdout, ""));
  }

  private static String words(List<String> words) {
    return words.stream().map(Bash::quote).collect(Collectors.joining(" "));
  }

  @Test
  void argumentsArriveUnchangedInAnyLocale() throws Exception {
    List<String> arguments =
        List.of(
            "a \"b\" \\\"c\\",
            "it's",
            "",
            "*",
            "@jq",
            "/api/v1",
            "a=/b:/c",
            "%PATH% $HOME ~",
            "one\ntwo\t\033",
            "Zoë",
            "작업 😀");
    String call = " jq -nj '$ARGS.positional | join(\"|\")' --args " + words(arguments);

    assertPrints(String.join("|", arguments), "LC_ALL=C" + call);
    assertPrints(String.join("|", arguments), "LC_ALL=C.UTF-8" + call);
  }

  @Test
  void anArgumentMayBeLongerThanAWindowsVariable() throws Exception {
    assertPrints("70001\n", "printf -v long '%70000s' x; jq -n --arg v \"${long}é\" '$v | length'");
  }

  @Test
  void filesOpenByTheNamesThatTheScriptUses() throws Exception {
    assertPrints(
        "[1,2,3,4,5]\n",
        """
        mkdir sub && cd sub
        echo 1 >../up.json; echo 2 >'작업 x.json'; echo 3 >full.json
        echo 5 | jq -sc . ../up.json '작업 x.json' "$PWD/full.json" <(echo 4) /dev/stdin /dev/null
        """);
  }

  @Test
  void optionsNameFilesToo() throws Exception {
    assertPrints(
        "[[1],\"1\\n\"]\n",
        "echo 1 >v; echo '[$a, $b]' >f; jq -nc --slurpfile a v --rawfile b v -f f");
  }

  @Test
  void aRelativeNameNeverMeansAFileBesideTheJar() throws Exception {
    Outcome outcome = run("jq -R . " + JAR);

    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.stderr()).contains("Could not open " + JAR);
  }

  @Test
  void envHoldsTheCallersVariablesAndNoneOfOurs() throws Exception {
    assertPrints(
        "[\"/tmp/작업\",\"C\",null,true,[]]\n",
        """
        hidden=1
        export place=/tmp/작업 LC_ALL=C
        jq -nc --arg pwd "$PWD" \\
          '[env.place, $ENV.LC_ALL, env.hidden, env.PWD == $pwd, [env | keys[] | select(test("^win_hooks"; "i"))]]'
        """);
  }

  @Test
  void exitCodesReachTheScript() throws Exception {
    assertThat(run("for f in true false empty '{' error; do jq -en $f >/dev/null; echo $?; done"))
        .extracting(Outcome::stdout)
        .isEqualTo("0\n1\n4\n3\n5\n");
  }

  @Test
  void noArgumentsMeansTheIdentity() throws Exception {
    assertPrints("[\n  \"é\"\n]\n", "echo '[\"é\"]' | jq");
  }

  @Test
  void aLoopMayRecurseThousandsOfTimes() throws Exception {
    assertPrints("5000\n", "jq -n '0 | until(. == 5000; . + 1)'");
  }

  @Test
  void javaPrintsNoBanner() throws Exception {
    assertPrints(
        "1\n", "JAVA_TOOL_OPTIONS=-Xlog:gc _JAVA_OPTIONS=-Da=b JDK_JAVA_OPTIONS=-Dc=d jq -n 1");
  }

  @Test
  void theArchiveHoldsTheStandInAndIsIgnoredInSilenceWhenStale() throws Exception {
    for (List<String> step : ClassArchive.steps(JAR, ARCHIVE)) {
      assertThat(run("cd " + quoted(home) + " && " + java() + " " + words(step)).exitCode())
          .isZero();
    }
    assertThat(home.toFile().list()).contains(JAR, ARCHIVE).allMatch(name -> name.startsWith(JAR));

    String logged = "-Xshare:on -Xlog:class+load -XX:SharedArchiveFile=" + ARCHIVE;
    String call = " -Xbootclasspath/a:%1$s -cp %1$s winhooks.jq.Jq -n 1".formatted(JAR);
    assertThat(run("cd " + quoted(home) + " && " + java() + " " + logged + call).stdout())
        .contains("winhooks.jq.Filter source: shared objects file");
    assertPrints("1\n", "jq -n 1");

    Files.setLastModifiedTime(home.resolve(JAR), FileTime.fromMillis(0));
    assertPrints("1\n", "jq -n 1");
  }

  @Test
  void aDamagedArchiveIsIgnoredInSilence() throws Exception {
    Files.writeString(home.resolve(ARCHIVE), "not an archive");

    assertPrints("1\n", "jq -n 1");
  }
}
