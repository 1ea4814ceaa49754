package winhooks.run;

import winhooks.lint.Lint;

/** The command line asks for something that is not there. Exit code 2. */
public final class UsageError extends RuntimeException {
  public UsageError(String message) {
    super(message, null, false, false);
  }

  static void requireRule(String id) {
    if (Lint.allRules().stream().noneMatch(rule -> rule.id().equals(id))) {
      throw new UsageError("No rule is called " + id + ". The explain command lists them.");
    }
  }
}
