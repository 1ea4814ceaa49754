package winhooks.environment;

import java.util.Locale;
import winhooks.reach.Language;

/** The code that one language's interpreter loads before a script: a loader, and small mends. */
public enum Layer {
  BASH,
  PYTHON,
  NODE;

  public static Layer of(Language language) {
    return language == Language.PYTHON ? PYTHON : language == Language.JAVASCRIPT ? NODE : BASH;
  }

  /** The layer with all its mends, each of which decides for itself when a call is made. */
  public Supply whole() {
    return new Supply.WholeLayer(this);
  }

  /** Its folder in {@code src/main/layers} and in {@code _hooks}. */
  String folder() {
    return name().toLowerCase(Locale.ROOT);
  }
}
