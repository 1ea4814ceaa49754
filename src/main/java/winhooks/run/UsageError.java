package winhooks.run;

/** The command line asks for something that is not there. Exit code 2. */
public final class UsageError extends RuntimeException {
  public UsageError(String message) {
    super(message, null, false, false);
  }
}
