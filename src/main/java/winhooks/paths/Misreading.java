package winhooks.paths;

import java.util.List;
import java.util.regex.Pattern;

/** A shape of text that looks like a path but names no single file. */
record Misreading(Pattern shape, String cause, String advice) {
  private static final List<Misreading> ALL =
      List.of(
          new Misreading(
              "\\p{Cntrl}",
              "it holds a control character, as when \\t or \\n"
                  + " in a Windows path is read as an escape",
              "Give one path, with forward slashes or doubled backslashes"),
          new Misreading(
              "^[A-Za-z][A-Za-z0-9+.-]+://",
              "it is a URL, and only file: URLs name a path",
              "Give a path or a file:/// URL"),
          new Misreading(
              "^[A-Za-z]:(?![/\\\\])",
              "with no separator after the colon it is relative to that drive's own current folder,"
                  + " or a shell has removed its backslashes",
              "Put a slash after the colon, and the path in single quotes"),
          new Misreading(
              "^//[A-Za-z](?:/|$)",
              "it could be a drive with Git Bash's doubled slash, or a host with a one-letter name",
              "Start a drive with one slash, or a host with two backslashes"),
          new Misreading(
              "[^/\\\\?.][/\\\\;: ]+[A-Za-z]:[/\\\\]",
              "a drive stands in the middle of it, so it is a list or two paths joined",
              "Give one path at a time"),
          new Misreading(
              "[<>|\"]",
              "Windows allows none of < > | \" in a name",
              "Give the path alone, with any placeholder filled in"));

  private Misreading(String shape, String cause, String advice) {
    this(Pattern.compile(shape), cause, advice);
  }

  static void refuseAny(String path) throws Refusal {
    for (Misreading misreading : ALL) {
      if (misreading.shape.matcher(path).find()) {
        throw new Refusal(misreading.cause, misreading.advice);
      }
    }
  }
}
