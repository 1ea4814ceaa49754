package winhooks.world;

import java.util.Locale;

/** The code that one language's interpreter loads before a script: a loader, and small mends. */
public enum Layer {
  BASH,
  PYTHON,
  NODE;

  /** Its folder in {@code src/main/layers} and in {@code _hooks}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
