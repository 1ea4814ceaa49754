package winhooks.jq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import winhooks.text.Resource;

/** Answers of jq 1.7.1 that 1.6 does not give, so that they are checked whatever is installed. */
class NewerJqTest {
  static Stream<Arguments> answers() {
    return Call.table(Resource.text("jq/jq-1.7.txt")).stream()
        .map(
            row -> {
              String[] sides = row.commandLine().split(" => ");
              return arguments(new Call(sides[0], row.stdin()), sides[1]);
            });
  }

  @ParameterizedTest
  @MethodSource("answers")
  void givesTheRecordedAnswer(Call call, String answer) {
    Outcome outcome = call.toStandIn(Path.of("."));

    assertThat((outcome.exitCode() + " " + outcome.stdout().replace('\n', ' ')).strip())
        .as("jq %s", call)
        .isEqualTo(answer);
  }
}
