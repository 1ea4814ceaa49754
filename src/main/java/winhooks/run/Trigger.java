package winhooks.run;

import java.util.stream.Stream;

/** Why an automatic run starts. Its launcher passes the name after {@code hook}. */
public enum Trigger {
  /** The SessionStart handler, where no mod has run and the record no longer holds. */
  SESSION_START("SessionStart", "start"),
  /** The mod, when the record no longer holds. */
  MOD("Mod", "start"),
  /** The registry has changed during a session. */
  FILE_CHANGED("FileChanged", "update"),
  /** Lint and the self-test, which another run has started and no one waits for. */
  BACKGROUND("Background", "check");

  final String argument;

  /** Its name in the log of runs. */
  final String logged;

  Trigger(String argument, String logged) {
    this.argument = argument;
    this.logged = logged;
  }

  public static Trigger named(String argument) {
    return Stream.of(values())
        .filter(trigger -> trigger.argument.equals(argument))
        .findFirst()
        .orElse(FILE_CHANGED);
  }

  boolean isAStart() {
    return this == SESSION_START || this == MOD;
  }
}
