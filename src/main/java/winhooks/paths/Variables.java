package winhooks.paths;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands {@code ~} and the variables of cmd.exe, bash and PowerShell, but not real names. */
final class Variables {
  private static final Pattern REFERENCE =
      Pattern.compile(
          "%(?<percent>[a-z_][\\w()]*)%"
              + "|\\$\\{(?:env:)?(?<braced>[^}/\\\\]+)}"
              + "|\\$env:(?<env>\\w+)"
              + "|(?<![\\p{L}\\p{N}~])\\$(?<bare>[a-z_]\\w*)",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern TILDE = Pattern.compile("~([A-Za-z][\\w-]*)?(?=[/\\\\]|$)");

  private final PathContext context;

  Variables(PathContext context) {
    this.context = context;
  }

  String expand(String path) throws Refusal {
    StringBuilder expanded = new StringBuilder();
    int done = 0;
    Matcher tilde = TILDE.matcher(path);
    if (tilde.lookingAt()) {
      done = tilde.end();
      expanded.append(joinable(home(tilde.group()), path, done));
    }
    Matcher reference = REFERENCE.matcher(path).region(done, path.length());
    while (reference.find()) {
      if (isVariable(reference, path)) {
        expanded.append(path, done, reference.start());
        done = reference.end();
        expanded.append(joinable(value(reference), path, done));
      }
    }
    return expanded.append(path, done, path.length()).toString();
  }

  private boolean isVariable(Matcher reference, String path) {
    String name = name(reference);
    int start = reference.start();
    boolean wholeName = isBoundary(path, start - 1) && isBoundary(path, reference.end());
    boolean capitals = name.equals(name.toUpperCase(Locale.ROOT));
    boolean set = lookUp(name).isPresent();
    if (reference.group("percent") != null) {
      // Two characters between percent signs are URL escapes, as in caf%C3%A9.
      return set || wholeName || (capitals && name.length() > 2);
    }
    if (reference.group("bare") == null || (start == 0 && wholeName)) {
      return true;
    }
    // Many real names start with $: C:\$MFT, $RECYCLE.BIN, or a web route such as $username.tsx.
    if (set) {
      return capitals || context.environment().containsKey(name);
    }
    return capitals && wholeName && path.charAt(start - 1) == '/';
  }

  private String value(Matcher reference) throws Refusal {
    String name = name(reference);
    return lookUp(name)
        .orElseThrow(
            () ->
                new Refusal(
                    "the variable " + name + " is not set",
                    "Set it or write its value; if "
                        + reference.group()
                        + " is a real name, give the full Windows path after \\\\?\\"));
  }

  private String home(String tilde) throws Refusal {
    if (tilde.length() > 1) {
      throw new Refusal(
          tilde + " stands for a user's home folder, which only that user's shell knows",
          "Give the full path, or write ./" + tilde + " for a file of that name");
    }
    return lookUp("HOME")
        .orElseThrow(
            () ->
                new Refusal(
                    "~ needs HOME or USERPROFILE, and neither is set", "Give the full path"));
  }

  /** Windows has no HOME; Git Bash and PowerShell each make one from the profile folder. */
  private Optional<String> lookUp(String name) {
    return context
        .variable(name)
        .or(
            () ->
                name.equalsIgnoreCase("HOME") ? context.variable("USERPROFILE") : Optional.empty());
  }

  private static String name(Matcher reference) {
    int group = 1;
    while (reference.group(group) == null) {
      group++;
    }
    return reference.group(group);
  }

  /** A value of {@code /} before {@code /x} must not make the start of a share. */
  private static String joinable(String value, String path, int next) {
    boolean separatorFollows = next < path.length() && isBoundary(path, next);
    return separatorFollows ? value.replaceFirst("[/\\\\]+$", "") : value;
  }

  private static boolean isBoundary(String path, int index) {
    return index < 0 || index >= path.length() || "/\\".indexOf(path.charAt(index)) >= 0;
  }
}
