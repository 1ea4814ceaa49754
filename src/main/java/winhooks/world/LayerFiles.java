package winhooks.world;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import winhooks.files.Marker;
import winhooks.text.Resource;

/**
 * Puts the sources in {@code src/main/layers} together as the few files that a plugin gets. A file
 * costs more than its bytes, to write and to load.
 */
public final class LayerFiles {
  private static final String INCLUDES = "# Includes: ";
  private static final Map<String, String> FILES = assemble();

  private LayerFiles() {}

  /**
   * Those that are the same on every machine, by their path in {@code _hooks}. Bash files have no
   * extension, so that a script's {@code find -name '*.sh'} passes them by.
   */
  static Map<String, String> all() {
    return FILES;
  }

  private static Map<String, String> assemble() {
    Map<String, String> files = new LinkedHashMap<>();
    for (String name : List.of("bash/layer", "bash/jq", "bash/jq-full")) {
      files.put(name, source(name + ".sh"));
    }
    for (String name :
        List.of("bash/event_paths.pl", "python/sitecustomize.py", "node/start.cjs")) {
      files.put(name, source(name));
    }
    StringBuilder python =
        new StringBuilder("# The package win_hooks. sitecustomize.py imports it from here.\n");
    for (String name : Resource.list("layers/python/win_hooks")) {
      python
          .append("\n# File: ")
          .append(name)
          .append('\n')
          .append(Resource.text("layers/python/win_hooks/" + name));
    }
    files.put("python/win_hooks.txt", python.toString());
    StringBuilder node = new StringBuilder();
    for (String name : Resource.list("layers/node")) {
      node.append("\"./")
          .append(name)
          .append("\"(module, exports, require) {\n")
          .append(Resource.text("layers/node/" + name))
          .append("},\n");
    }
    files.put("node/layer.cjs", Resource.text("world/node-bundle.txt").replace("PARTS", node));
    files.replaceAll(Marker::addTo);
    return Collections.unmodifiableMap(files);
  }

  /**
   * A source file. Its line {@code # Includes: bash/a.sh} is replaced by that file, and {@code
   * bash/mends/*} by all of that folder.
   */
  public static String source(String name) {
    StringBuilder text = new StringBuilder();
    for (String line : Resource.script("layers/" + name).split("\n")) {
      String included =
          line.strip().startsWith(INCLUDES) ? line.strip().substring(INCLUDES.length()) : null;
      if (included == null) {
        text.append(line).append('\n');
      } else if (included.endsWith("/*")) {
        String folder = included.substring(0, included.length() - "/*".length());
        Resource.list("layers/" + folder).forEach(file -> text.append(source(folder + "/" + file)));
      } else {
        text.append(source(included));
      }
    }
    return text.toString();
  }
}
