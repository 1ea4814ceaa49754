package winhooks.environment;

import winhooks.reach.Language;

/** The code that one language's interpreter loads before a script: a loader, and small mends. */
public enum Layer {
  BASH("bash/layer.sh", "bash/", ".sh"),
  PYTHON("python/sitecustomize.py", "python/win_hooks_", ".py"),
  NODE("node/layer.cjs", "node/", ".cjs");

  final String loader;
  private final String prefix;
  private final String extension;

  Layer(String loader, String prefix, String extension) {
    this.loader = loader;
    this.prefix = prefix;
    this.extension = extension;
  }

  public static Layer of(Language language) {
    return language == Language.PYTHON ? PYTHON : language == Language.JAVASCRIPT ? NODE : BASH;
  }

  public Supply mend(String name) {
    return new Supply.Mend(this, name);
  }

  /** The resource that holds a mend. */
  String source(String mend) {
    return prefix + mend + extension;
  }

  /** The variable that tells the loader which mends to apply. */
  String mendList() {
    return "WIN_HOOKS_" + name() + "_MENDS";
  }
}
