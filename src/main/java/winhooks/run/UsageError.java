package winhooks.run;

import winhooks.diagnosis.Rules;

/** The command line asks for something that is not there. Exit code 2. */
public final class UsageError extends RuntimeException {
  public UsageError(String message) {
    super(message, null, false, false);
  }

  static void requireRule(String id) {
    if (Rules.named(id) == null) {
      throw new UsageError("No rule is called " + id + ". The explain command lists them.");
    }
  }
}
