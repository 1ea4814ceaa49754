package winhooks.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.text.Limits;

/** Finds, within one file, the commands that reach a call such as {@code execSync(command)}. */
final class CommandStrings {
  private static final Pattern VARIABLE = Pattern.compile("\\s*(\\w+)\\s*(?:,|$)");
  private static final Pattern PROMISIFIED =
      Pattern.compile("(\\w+) *= *[\\w.]*promisify\\([\\w.]*$");

  /** The name of a function, and its first parameter. */
  private static final Pattern FUNCTION =
      Pattern.compile(
          "(?:def|function) +(\\w+) *\\( *(?:self, *)?(\\w+)|(\\w+) *= *(?:async *)?\\(?"
              + " *(\\w+)[^()\\n"
              + "]*\\)? *=>");

  private CommandStrings() {}

  /** The strings given to its variable, to the function around it, or to its promisified name. */
  static List<String> of(Use call) {
    SourceText source = call.code().source();
    String before = source.code().substring(Math.max(0, call.offset() - 600), call.offset());
    Matcher promisified = PROMISIFIED.matcher(before.contains("promisify") ? before : "");
    Matcher variable = VARIABLE.matcher(call.arguments());
    List<@Nullable String> found = new ArrayList<>();
    String function = promisified.find() ? promisified.group(1) : null;
    if (function == null && variable.lookingAt()) {
      for (int at : source.find(variable.group(1))) {
        found.add(source.assignedLiteral(at + variable.group(1).length()));
      }
      function = functionTaking(variable.group(1), before);
    }
    for (int at : function == null ? List.<Integer>of() : source.find(function)) {
      found.add(source.firstLiteral(at));
    }
    List<String> commands = new ArrayList<>();
    for (String command : found) {
      if (command != null && commands.size() < Limits.USES_PER_NAME) {
        commands.add(command);
      }
    }
    return commands;
  }

  /** The last function that starts in this text, if the variable is its first parameter. */
  private static @Nullable String functionTaking(String variable, String text) {
    String name = null;
    for (Matcher function = FUNCTION.matcher(text); function.find(); ) {
      int group = function.group(1) != null ? 1 : 3;
      name = variable.equals(function.group(group + 1)) ? function.group(group) : name;
    }
    return name;
  }
}
