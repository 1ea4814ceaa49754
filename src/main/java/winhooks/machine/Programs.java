package winhooks.machine;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Starts other programs. */
public interface Programs {
  /** Runs to the end or to the timeout. Output is UTF-8, and only its start is kept. */
  Result run(
      List<String> command,
      Path directory,
      Map<String, String> environment,
      String input,
      Duration timeout);

  /** Starts a program that outlives this one, with no input or output. */
  default void startDetached(
      List<String> command, Path directory, Map<String, String> environment) {}

  record Result(int status, String output, String errors) {
    public static final int NOT_STARTED = -1;
    public static final int TIMED_OUT = -2;
  }
}
