package winhooks.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Text files inside the jar, named by their path under {@code winhooks/}. */
public final class Resource {
  private static final Map<String, String> LOADED = new ConcurrentHashMap<>();

  private Resource() {}

  public static String text(String name) {
    String text = LOADED.get(name);
    if (text == null) {
      // Asking the module skips a search through all of the JDK's own modules.
      try (InputStream in = Resource.class.getModule().getResourceAsStream("winhooks/" + name)) {
        if (in == null) {
          throw new IOException("the jar lacks " + name);
        }
        text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      LOADED.put(name, text);
    }
    return text;
  }

  /** A bash fragment without the lines that only shellcheck needs. */
  public static String shell(String name) {
    StringBuilder out = new StringBuilder();
    for (String line : text(name).split("\n")) {
      if (!line.strip().startsWith("# shellcheck") && !line.startsWith("#!")) {
        out.append(line).append('\n');
      }
    }
    return out.toString();
  }
}
