package winhooks.jq;

/** Ends the run with a message and an exit code. A filter's {@code try} cannot catch it. */
final class Failure extends RuntimeException {
  static final int USAGE = 2;
  static final int COMPILE = 3;
  static final int RUNTIME = 5;

  private final int exitCode;
  private final String text;

  /** The text goes to stderr exactly as given. */
  Failure(int exitCode, String text) {
    super(text, null, false, false);
    this.exitCode = exitCode;
    this.text = text;
  }

  static Failure usage(String problem) {
    return new Failure(
        USAGE, "jq: " + problem + "\nUse jq --help for help with command-line options.\n");
  }

  static Failure compile(String problem, int line) {
    return new Failure(
        COMPILE,
        "jq: error: " + problem + " at <top-level>, line " + line + "\njq: 1 compile error\n");
  }

  static Failure unsupported(int exitCode, String what) {
    return new Failure(
        exitCode,
        "jq: error: "
            + what
            + " is not supported by the jq stand-in of win-hooks."
            + " Install the real jq: winget install jqlang.jq\n");
  }

  int exitCode() {
    return exitCode;
  }

  String text() {
    return text;
  }
}
