package winhooks.environment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import winhooks.files.Marker;
import winhooks.text.Resource;

/**
 * The copies of layers and stand-ins that an environment needs, by their path in {@code _hooks}.
 */
public final class ShippedFiles {
  private static final String NEEDS = " Needs: ";
  private static final Map<String, Shipped> LOADED = new ConcurrentHashMap<>();

  private final Map<String, String> files = new LinkedHashMap<>();

  /** A resource with its marker, and the other resources that its {@code Needs:} lines name. */
  private record Shipped(String text, List<String> needs) {}

  private ShippedFiles() {}

  /** For a bash wrapper. */
  public static Map<String, String> forWrapper(Environment environment) {
    ShippedFiles shipped = new ShippedFiles();
    if (!environment.isEmpty()) {
      shipped.add(SetupText.SETUP);
    }
    for (Supply.BashMend mend : environment.all(Supply.BashMend.class)) {
      shipped.add("bash/" + mend.name() + ".sh");
    }
    for (Supply.Action action : environment.all(Supply.Action.class)) {
      shipped.add(action.step().source);
    }
    for (Supply.Program program : environment.all(Supply.Program.class)) {
      shipped.add("tools/" + program.name() + "/" + program.name(), program.standIn().source);
    }
    environment.all(Supply.WholeLayer.class).forEach(whole -> shipped.addLayer(whole.layer()));
    return shipped.files;
  }

  /** For a start without bash, in this layer's interpreter. */
  public static Map<String, String> forStarter(Environment environment, Layer layer) {
    ShippedFiles shipped = new ShippedFiles();
    shipped.addLayer(layer);
    environment.all(Supply.WholeLayer.class).forEach(whole -> shipped.addLayer(whole.layer()));
    return shipped.files;
  }

  /**
   * Bash files lose their extension, so that a script's {@code find -name '*.sh'} passes them by.
   */
  static String nameOf(String source) {
    return source.endsWith(".sh") ? source.substring(0, source.length() - ".sh".length()) : source;
  }

  private void addLayer(Layer layer) {
    for (String name : Resource.list("layers/" + layer.folder())) {
      add(layer.folder() + "/" + name);
    }
  }

  private void add(String source) {
    add(nameOf(source), source);
  }

  private void add(String name, String source) {
    Shipped shipped = load(source);
    if (files.putIfAbsent(name, shipped.text) == null) {
      for (String needed : shipped.needs) {
        add(needed);
      }
    }
  }

  private static Shipped load(String source) {
    Shipped shipped = LOADED.get(source);
    if (shipped == null) {
      String text = Resource.script("layers/" + source);
      String start = Marker.commentSign(source).strip() + NEEDS;
      List<String> needs = new ArrayList<>();
      for (String line : text.split("\n")) {
        if (line.startsWith(start)) {
          needs.add(line.substring(start.length()).strip());
        }
      }
      shipped = new Shipped(Marker.addTo(source, text), needs);
      LOADED.put(source, shipped);
    }
    return shipped;
  }
}
