package winhooks.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Text files inside the jar. */
final class Resources {
  private Resources() {}

  static String text(Class<?> neighbour, String name) {
    // Asking the module skips the search through every module of the runtime.
    String path = neighbour.getPackageName().replace('.', '/') + '/' + name;
    try (InputStream stream = neighbour.getModule().getResourceAsStream(path)) {
      return new String(Objects.requireNonNull(stream, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new IllegalStateException("cannot read " + path, e);
    }
  }
}
