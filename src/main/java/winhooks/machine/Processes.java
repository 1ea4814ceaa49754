package winhooks.machine;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Real processes. Their input and output must be small, because nobody waits on the pipes. */
public final class Processes implements Programs {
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
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      // It ended without reading. Its status tells the rest.
    }
    try {
      if (process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        return new Result(
            process.exitValue(), drain(process.getInputStream()), drain(process.getErrorStream()));
      }
    } catch (IOException e) {
      return new Result(Result.NOT_STARTED, "", String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    return new Result(Result.TIMED_OUT, "", "");
  }

  /** Takes only what is there: a child of the program may keep the pipe open for ever. */
  private static String drain(InputStream stream) throws IOException {
    try (stream) {
      return new String(stream.readNBytes(stream.available()), StandardCharsets.UTF_8);
    }
  }
}
