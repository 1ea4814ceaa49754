package winhooks.run;

import java.util.List;

/**
 * Loads the rules on another thread while a run reads the registry. Loading classes is a fifth of a
 * start.
 */
final class Preloader extends Thread {
  private static final List<String> LATER =
      List.of(
          "diagnosis.Rules",
          "shell.syntax.Parser",
          "shell.syntax.Lexer",
          "reach.Walk",
          "reach.ScriptFiles",
          "reach.Values",
          "reach.Reach",
          "diagnosis.Conclusion",
          "diagnosis.Completion",
          "patch.Draft",
          "patch.Wrapper",
          "patch.Original",
          "patch.Ledger",
          "environment.SetupText",
          "reach.ShellPaths",
          "report.Cause");

  private Preloader() {}

  static void begin() {
    Preloader preloader = new Preloader();
    preloader.setDaemon(true);
    preloader.start();
  }

  @Override
  public void run() {
    try {
      for (String name : LATER) {
        Class.forName("winhooks." + name);
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
