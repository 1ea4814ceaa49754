package winhooks.shell;

/** Ends a parse that cannot go on. */
final class Unparsable extends Exception {
  final String problem;

  Unparsable(String problem) {
    super(problem, null, false, false);
    this.problem = problem;
  }
}
