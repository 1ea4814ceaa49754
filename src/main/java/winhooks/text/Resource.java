package winhooks.text;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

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

  /** The names of the files in a folder under {@code layers}, in order. */
  public static List<String> list(String folder) {
    List<String> names = new ArrayList<>();
    for (String path : Layers.FILES) {
      if (path.startsWith(folder + "/") && path.lastIndexOf('/') == folder.length()) {
        names.add(path.substring(folder.length() + 1));
      }
    }
    return names;
  }

  /** Going through the jar is slow, so that is done once, and only when a list is asked for. */
  private static final class Layers {
    static final SortedSet<String> FILES = new TreeSet<>();

    static {
      URL own = Objects.requireNonNull(Resource.class.getResource("Resource.class"));
      try {
        if (own.openConnection() instanceof JarURLConnection jar) {
          for (JarEntry entry : Collections.list(jar.getJarFile().entries())) {
            if (entry.getName().startsWith("winhooks/layers/") && !entry.isDirectory()) {
              FILES.add(entry.getName().substring("winhooks/".length()));
            }
          }
        } else {
          // In tests, the classes run from a folder.
          Path root = Path.of(own.toURI()).resolve("../..").normalize();
          try (Stream<Path> files = Files.walk(root.resolve("layers"))) {
            files
                .filter(Files::isRegularFile)
                .forEach(file -> FILES.add(root.relativize(file).toString().replace('\\', '/')));
          }
        }
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException("cannot list the layers", e);
      }
    }
  }
}
