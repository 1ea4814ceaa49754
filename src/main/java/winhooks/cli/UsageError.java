package winhooks.cli;

/** The command line asks for something that is not there. Exit code 2. */
final class UsageError extends RuntimeException {
  UsageError(String message) {
    super(message, null, false, false);
  }
}
