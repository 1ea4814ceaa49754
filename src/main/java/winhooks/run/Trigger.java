package winhooks.run;

/** Why the launcher starts an automatic run. It passes the name after {@code hook}. */
public enum Trigger {
  /** The awaited start, when the launcher's environment has changed or nothing is known yet. */
  SESSION_START("SessionStart", "start"),
  /** The awaited start, when only the registry has changed. It looks at what is new there. */
  INSTALL("Install", "start"),
  /** The mod, before any hook of a start, when its record no longer holds. */
  MOD("Mod", "start"),
  /** The registry has changed during a session. */
  FILE_CHANGED("FileChanged", "update"),
  /** The handler that no one waits for. Its message is left for the next start. */
  BACKGROUND("Background", "start");

  private final String argument;

  /** Its name in the log of runs. */
  final String logged;

  Trigger(String argument, String logged) {
    this.argument = argument;
    this.logged = logged;
  }

  public static Trigger named(String argument) {
    for (Trigger trigger : values()) {
      if (trigger.argument.equals(argument)) {
        return trigger;
      }
    }
    return FILE_CHANGED;
  }

  /** Whether the user waits for it, so that all that can wait is left to the background. */
  boolean isAwaited() {
    return this == SESSION_START || this == INSTALL || this == MOD;
  }
}
