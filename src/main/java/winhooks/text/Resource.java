package winhooks.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Text files inside the jar, named by their path under {@code winhooks/}. */
public final class Resource {
  private static final Map<String, String> LOADED = new ConcurrentHashMap<>();

  private Resource() {}

  public static String text(String name) {
    return atPath("winhooks/" + name);
  }

  /** By its full path in the jar, for a library's file. */
  public static String atPath(String path) {
    String text = LOADED.get(path);
    if (text == null) {
      // Asking the module skips a search through all of the JDK's own modules.
      try (InputStream in = Resource.class.getModule().getResourceAsStream(path)) {
        if (in == null) {
          throw new IOException("the jar lacks it");
        }
        text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      } catch (IOException e) {
        throw new IllegalStateException("cannot read " + path, e);
      }
      LOADED.put(path, text);
    }
    return text;
  }

  /** A script without the comment lines that only linters read. */
  public static String script(String name) {
    StringBuilder out = new StringBuilder();
    for (String line : text(name).split("\n")) {
      if (!line.strip().startsWith("# shellcheck")) {
        out.append(line).append('\n');
      }
    }
    return out.toString();
  }
}
