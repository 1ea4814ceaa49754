package winhooks.machine;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Real processes. Their input must be small enough for a pipe to hold. */
public final class Processes implements Programs {
  private static final int KEPT_BYTES = 64 << 10;

  @Override
  public Result run(
      List<String> command,
      Path directory,
      Map<String, String> environment,
      String input,
      Duration timeout) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      return new Result(Result.NOT_STARTED, "", String.valueOf(e.getMessage()));
    }
    Drain output = Drain.of(process.getInputStream());
    Drain errors = Drain.of(process.getErrorStream());
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      // It ended without reading. Its status tells the rest.
    }
    try {
      if (process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        return new Result(process.exitValue(), output.text(), errors.text());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
    return new Result(Result.TIMED_OUT, "", "");
  }

  @Override
  public void startDetached(List<String> command, Path directory, Map<String, String> environment) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    builder
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
    try {
      builder.start().getOutputStream().close();
    } catch (IOException e) {
      // The next run that finds a change tries again.
    }
  }

  private static final class Drain extends Thread {
    private final InputStream stream;
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

    private Drain(InputStream stream) {
      this.stream = stream;
    }

    static Drain of(InputStream stream) {
      Drain drain = new Drain(stream);
      drain.setDaemon(true);
      drain.start();
      return drain;
    }

    @Override
    public void run() {
      byte[] buffer = new byte[4096];
      try (stream) {
        for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
          kept.write(buffer, 0, Math.min(count, KEPT_BYTES - kept.size()));
        }
      } catch (IOException e) {
        // A broken pipe is its end too.
      }
    }

    /** Waits only briefly: a child of the program may keep the pipe open for ever. */
    String text() throws InterruptedException {
      join(2000);
      return kept.toString(StandardCharsets.UTF_8);
    }
  }
}
