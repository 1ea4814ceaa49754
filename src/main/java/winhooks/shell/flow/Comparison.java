package winhooks.shell.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Script;

/**
 * A place where a script holds a value against a pattern: a test, a {@code case}, a cut such as
 * <code>${a#b}</code>, the input of grep, sed or tr, a relative path from realpath, or a test of a
 * start in jq.
 *
 * @param function the function around it, or an empty string
 */
public record Comparison(Kind kind, String value, String pattern, int offset, String function) {
  private static final Pattern TEST =
      Pattern.compile("(\\$[^\\s]{1,200}+) +(==?|!=|=~) +((?:\\\\.|[^\\s;]){1,200})");
  private static final Pattern CUT = Pattern.compile("\\$\\{(\\w+)(##?|%%?|//?)([^\\n]{0,200}?})");
  private static final Pattern NEXT_FILTER =
      Pattern.compile("\\| *(?:e?grep|sed|tr|cut|awk|xargs)\\b");
  private static final Pattern PIPE =
      Pattern.compile("^([^|\\n]{1,300})" + NEXT_FILTER + "([^\\n]{0,300})", Pattern.MULTILINE);

  private static final Pattern RELATIVE_TO =
      Pattern.compile("--relative-(?:to|base)[= ](\\S+) (.*)");

  private static final Pattern JQ_PREFIX =
      Pattern.compile(
          "(\\.[\\w.]{1,60})[^|]{0,12}\\|"
              + " *(?:startswith\\(|ltrimstr\\(|test\\((?=\"\\^))(\"[^\"]{0,60}|\\$\\w+|env\\.\\w+)");

  /** Only an {@code EQUALITY} needs the whole value to match. */
  public enum Kind {
    EQUALITY,
    PREFIX,
    OTHER
  }

  public static List<Comparison> in(Script script) {
    NavigableMap<Integer, String> functions = new TreeMap<>(Map.of(-1, ""));
    for (Command command : script.commands()) {
      functions.put(command.start(), functionOf(command));
    }
    List<Comparison> found = new ArrayList<>();
    for (Command command : script.commands()) {
      switch (command.name()) {
        case "jq" -> found.addAll(inJq(script, command));
        case "realpath" -> found.addAll(inRealpath(script, command));
        case "grep", "egrep", "sed" -> found.addAll(withHereString(script, command));
        default -> {}
      }
    }
    String text = withoutComments(script.text());
    for (Command.Condition test : Branches.tests(script)) {
      if (!test.subject().isEmpty()) {
        for (String pattern : text.substring(test.start(), test.end() - 1).split("\\|")) {
          // A pattern of case belongs to the function of the command that follows it.
          Integer next = functions.ceilingKey(test.start());
          found.add(
              new Comparison(
                  Kind.EQUALITY,
                  test.subject(),
                  pattern.strip(),
                  test.start(),
                  next == null ? "" : functions.getOrDefault(next, "")));
        }
      }
    }
    for (Matcher test = TEST.matcher(text); test.find(); ) {
      Kind kind = test.group(2).equals("=~") ? Kind.PREFIX : Kind.EQUALITY;
      found.add(at(functions, test.start(), kind, test.group(1), test.group(3)));
    }
    for (Matcher cut = CUT.matcher(text); cut.find(); ) {
      // As in sed's s/a/b/, a slash in ${name/a/b} only separates.
      boolean substitutes = cut.group(2).startsWith("/") && !cut.group(3).matches("#?\"?\\$.*");
      Kind kind = substitutes || cut.group(2).startsWith("%") ? Kind.OTHER : Kind.PREFIX;
      found.add(
          at(
              functions,
              cut.start(),
              kind,
              "$" + cut.group(1),
              (substitutes ? "s/" : "") + cut.group(3)));
    }
    for (Matcher pipe = PIPE.matcher(text); pipe.find(); ) {
      if (Origins.printsWhatItFinds(pipe.group(1))) {
        continue;
      }
      String function = functionAt(functions, pipe.end(1));
      for (String stage : NEXT_FILTER.split(pipe.group(2))) {
        found.add(ofFilter(pipe.group(1), stage, pipe.end(1), function));
      }
    }
    return found;
  }

  /** The arguments are those of grep, sed or their kin, as they are written. */
  private static Comparison ofFilter(String input, String arguments, int offset, String function) {
    String pattern =
        arguments.replace("/dev/null", "").replaceFirst("^( +-\\w*-?)* *(['\"]s[|#@,])?", "");
    Kind kind = pattern.startsWith("^", 1) || pattern.startsWith("^") ? Kind.PREFIX : Kind.OTHER;
    return new Comparison(kind, input, pattern, offset, function);
  }

  /** Such as {@code grep -q "^$HOME" <<<"$file"}. */
  private static List<Comparison> withHereString(Script script, Command command) {
    List<String> words = command.words().stream().map(script::source).toList();
    String arguments = " " + String.join(" ", words.subList(1, words.size()));
    return command.redirects().stream()
        .filter(redirect -> redirect.operator().equals("<<<"))
        .map(
            input ->
                ofFilter(
                    script.source(input.target()), arguments, command.start(), functionOf(command)))
        .toList();
  }

  /** {@code realpath --relative-to=. "$file"} cuts a start off only if both are spelled alike. */
  private static List<Comparison> inRealpath(Script script, Command command) {
    String words = String.join(" ", command.words().stream().map(script::source).toList());
    Matcher call = RELATIVE_TO.matcher(words.replace("\"", ""));
    if (!call.find()) {
      return List.of();
    }
    String base = call.group(1).replaceFirst("^\\.", "\\$PWD") + "/";
    return List.of(
        new Comparison(Kind.PREFIX, call.group(2), base, command.start(), functionOf(command)));
  }

  private static String functionOf(Command command) {
    return Objects.requireNonNullElse(command.function(), "");
  }

  private static Comparison at(
      NavigableMap<Integer, String> functions,
      int offset,
      Kind kind,
      String value,
      String pattern) {
    return new Comparison(kind, value, pattern, offset, functionAt(functions, offset));
  }

  private static String functionAt(NavigableMap<Integer, String> functions, int offset) {
    return Objects.requireNonNull(functions.floorEntry(offset)).getValue();
  }

  /** Such as {@code jq --arg home "$HOME" '.cwd | startswith($home)'}. */
  private static List<Comparison> inJq(Script script, Command command) {
    List<Comparison> found = new ArrayList<>();
    List<String> words = command.words().stream().map(script::source).toList();
    String function = functionOf(command);
    for (String filter : words) {
      for (Matcher test = JQ_PREFIX.matcher(filter); test.find(); ) {
        String start = test.group(2);
        int name = start.startsWith("$") ? words.indexOf(start.substring(1)) : -1;
        String pattern =
            name > 0 && name + 1 < words.size()
                ? words.get(name + 1)
                : start.replace("env.", "$").replaceFirst("^\"\\^?", "^");
        found.add(new Comparison(Kind.PREFIX, test.group(1), pattern, command.start(), function));
      }
    }
    return found;
  }

  /** The text at the same length, with whole-line comments as spaces. */
  private static String withoutComments(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (String line : text.split("\n", -1)) {
      plain
          .append(line.stripLeading().startsWith("#") ? " ".repeat(line.length()) : line)
          .append('\n');
    }
    return plain.toString();
  }
}
