package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a comparison of stdout and exit codes cannot see. */
class JqTest {
  private static Outcome jq(String commandLine) {
    return new Call(commandLine, "{\"a\": \"é\"}").toStandIn(Path.of("."));
  }

  private static Caller caller(String... arguments) {
    return new DirectCaller(List.of(arguments), Map.of(), new File("."));
  }

  @Test
  void versionLooksLikeJqsAndNamesTheStandIn() {
    assertThat(jq("--version")).isEqualTo(new Outcome(0, "jq-1.7.1-win-hooks\n", ""));
  }

  @Test
  void helpNamesTheRealJq() {
    assertThat(jq("--help").stdout()).contains("winget install jqlang.jq");
  }

  @Test
  void haltErrorGivesAGuardItsMessageAndExitCode() {
    assertThat(jq("'\"no \\(.a)\\n\" | halt_error(2)'")).isEqualTo(new Outcome(2, "", "no é\n"));
  }

  @Test
  void errorsGoToStderr() {
    assertThat(jq(".a.b").stderr())
        .isEqualTo("jq: error (at <stdin>): Cannot index string with string \"b\"\n");
    assertThat(jq("'\n$x'").stderr()).contains("$x is not defined", "line 2");
    assertThat(jq(". absent.json").stderr()).contains("Could not open absent.json");
  }

  @Test
  void rawOutput0EndsValuesWithNul() {
    assertThat(jq("--raw-output0 .a,1").stdout()).isEqualTo("é\0" + "1\0");
  }

  @Test
  void positionsInAStringCountCodePoints() {
    assertThat(jq("'.a + \"x\" | index(\"x\")'").stdout()).isEqualTo("1\n");
  }

  @Test
  void nullInputLeavesStdinToTheScript() {
    InputStream stdin = new ByteArrayInputStream("{}".getBytes(UTF_8));

    Jq.run(caller("-n", "1"), stdin, new ByteArrayOutputStream(), new ByteArrayOutputStream());

    assertThat(stdin).hasContent("{}");
  }

  @Test
  void endsInSilenceWhenTheReaderHasGone() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream stderr = new ByteArrayOutputStream();

    int exitCode = Jq.run(caller("-n", "repeat(1)"), InputStream.nullInputStream(), closed, stderr);

    assertThat(exitCode).isEqualTo(141);
    assertThat(stderr.toByteArray()).isEmpty();
  }
}
