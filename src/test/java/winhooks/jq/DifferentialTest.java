package winhooks.jq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import winhooks.text.Resource;

/** The stand-in and the jq on PATH print the same bytes and exit with the same code. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "jq.exe ends lines with CRLF")
class DifferentialTest {
  @TempDir static Path folder;

  @BeforeAll
  static void findJq() throws Exception {
    assumeTrue(Bash.find().isPresent(), "needs bash");
    String version = Bash.run("jq --version", folder, Map.of(), new byte[0]).stdout();
    assumeTrue(version.startsWith("jq-1.6") || version.startsWith("jq-1.7"), "needs jq 1.6 or 1.7");
    Call.writeFiles(folder);
  }

  static Stream<Call> filters() {
    return table("filters.txt").stream().map(Call::asFilter);
  }

  static List<Call> commandLines() {
    return table("command-lines.txt");
  }

  private static List<Call> table(String name) {
    return Call.table(Resource.text("jq/" + name));
  }

  @ParameterizedTest
  @MethodSource({"filters", "commandLines"})
  void agreesWithJq(Call call) throws Exception {
    Outcome ours = call.toStandIn(folder);

    assertThat(ours.withoutStderr())
        .as("jq %s%n%s", call, ours.stderr())
        .isEqualTo(call.toRealJq(folder).withoutStderr());
  }
}
