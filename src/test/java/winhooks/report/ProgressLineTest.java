package winhooks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressLineTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final Terminal terminal = new Terminal(shown, StandardCharsets.UTF_8, false);

  @Test
  void quickWorkShowsNothing() {
    try (ProgressLine line = new ProgressLine(terminal, Duration.ofHours(1))) {
      line.step("Checking", 0, 2);
    }
    assertThat(shown.size()).isZero();
  }

  @Test
  @Timeout(60)
  void slowWorkShowsItsStepAndWipesIt() throws InterruptedException {
    try (ProgressLine line = new ProgressLine(terminal, Duration.ZERO)) {
      line.step("Checking", 1, 5);
      while (!shown.toString(StandardCharsets.UTF_8).contains("Checking plugin 2 of 5")) {
        Thread.sleep(10);
      }
    }
    assertThat(shown.toString(StandardCharsets.UTF_8)).matches("(?s).*\\r +\\r");
  }
}
