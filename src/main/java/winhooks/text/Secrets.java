package winhooks.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Hides whatever looks like a credential in a text that is shown to a person or the model. */
public final class Secrets {
  private static final int LONGEST = 2_000;
  private static final String MASK = "***";
  private static final String NAME =
      "[\\w.-]{0,40}(?:token|secret|passw(?:or)?d|passphrase|pwd|credential|api[_-]?key|[_-]key|signature|auth(?!or\\b)|cookie|(?<![a-z])pass\\b|(?<![a-z])pat\\b)[\\w-]{0,20}+";

  /** A value that names a variable is no secret itself. */
  private static final String VALUE =
      "(?<secret>(?<=\")[^\"$%\\\\](?:[^\"\\\\]++|\\\\(?!\"))*+|(?<=')[^'$][^']*|[^\\s\"'&;,$%{(<\\\\][^\\s\"'&;,\\\\]*)";

  private static final List<Pattern> PATTERNS =
      Stream.of(
              "(?i)\\b(?:authorization|cookie): *(?:(?:bearer|basic|token)"
                  + " +)?+(?<secret>[^\\s\"'$%\\\\][^\"'\\\\\\n"
                  + "]*)",
              // In doubt, less is shown: any plain value of a variable in capitals, unless it is
              // short or a path.
              "(?<![\\w.-])[A-Z][A-Z0-9_]{2,60}+=\\\\?[\"']?(?=[\\w+=@!-]{12,}+(?![/\\\\.:]))"
                  + VALUE,
              "\\b(?:mysql|mariadb|sshpass)\\w*\\b[^|;&\\n]{0,200}? -p ?\\\\?[\"']?(?!-)" + VALUE,
              "(?i)\\b(?:bearer|basic) +(?=\\S{8})" + VALUE,
              "(?i)(?<![\\w.-])"
                  + NAME
                  + "\\\\?[\"']?(?:=|: *)\\\\?[\"']?(?!bearer |basic |token |\\*{3})"
                  + VALUE,
              "(?i)(?<![\\w-])-" + NAME + " +\\\\?[\"']?(?!-)" + VALUE,
              "(?i)[?&](?:key|sig|auth|code|pass)=" + VALUE,
              "://(?:[^\\s/:@]+:)?(?<secret>[^\\s/@$]+)@",
              "(?:-u|--user) +[\"']?[^\\s:/]+:" + VALUE,
              "/(?:services/T\\w+|webhooks?|bot(?=\\d+:))/?(?<secret>[\\w:/-]{16,})",
              "\\b(?<secret>(?:sk|pk|rk|gh[pousr]|github_pat|glpat|xox[a-z]|npm|hf)[_-](?=[\\w-]*\\d)[\\w-]{12,}|(?:AKIA|ASIA|AIza)[\\w-]{16,}|eyJ[\\w-]{8,}\\.[\\w.-]{8,})",
              "(?<![\\w/\\\\.-])(?=[A-Za-z]*\\d)(?=\\d*[A-Za-z])(?<secret>[A-Za-z0-9]{32,})(?![\\w/\\\\])")
          .map(Pattern::compile)
          .toList();

  private Secrets() {}

  public static String mask(String text) {
    // The patterns take more than linear time, and nobody reads that far.
    String masked =
        text.length() <= LONGEST
            ? text
            : text.substring(0, LONGEST).replaceFirst("\\S{1,200}\\z", "") + "...";
    for (Pattern pattern : PATTERNS) {
      List<Edit> edits = new ArrayList<>();
      for (Matcher found = pattern.matcher(masked); found.find(); ) {
        edits.add(new Edit(found.start("secret"), found.end("secret"), MASK));
      }
      masked = Edit.apply(masked, edits);
    }
    return masked;
  }

  /** An argument may be a secret because of the option before it. */
  public static List<String> mask(List<String> arguments) {
    List<String> masked = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      boolean followsOption =
          i > 0
              && arguments.get(i - 1).startsWith("-")
              && mask(arguments.get(i - 1) + " x").endsWith(" " + MASK);
      masked.add(
          followsOption && !arguments.get(i).startsWith("$") && !arguments.get(i).startsWith("-")
              ? MASK
              : mask(arguments.get(i)));
    }
    return masked;
  }
}
