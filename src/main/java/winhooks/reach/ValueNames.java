package winhooks.reach;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.text.Texts;

/**
 * Finds the variables that may hold a value, by following assignments from name to name. Scopes are
 * ignored, so the answer errs towards too many names.
 */
final class ValueNames {
  private static final Pattern ASSIGNED =
      Pattern.compile(
          "(\\w+)(?:: ?\\w+)? *:?=(?![=~>])|\\bfor +(?:\\((?:const|let|var) +)?(\\w+)"
              + " +(?:in|of)\\b");
  private static final Pattern UNPACKED =
      Pattern.compile("^(?:const|let|var) *[{\\[]([^=]*)[}\\]] *=");
  private static final Pattern READ =
      Pattern.compile("\\b(?:read|mapfile|readarray) +(?:-\\w+ +)*([\\w ]+)");
  private static final Pattern PARAMETERS =
      Pattern.compile(
          "\\b(?:def|function) *\\w*\\(([^)]*)|\\blambda ([^:]*)|\\(([\\w, ]*)\\) *=>|(\\w+) *=>");
  private static final Pattern FUNCTION = Pattern.compile("\\b(?:def|function|const|let) +(\\w+)");
  private static final Pattern HEADER =
      Pattern.compile(
          "\\b(?:def|function) +(\\w+)|^(\\w+) *\\(\\) *(?:\\{|$)|(\\w+) = (?:async )?\\(.*=> \\{");
  private static final Pattern PRINTS = Pattern.compile("(?:^|\\{ )(?:echo|printf|jq|grep|sed) ");
  private static final int ROUNDS = 4;

  private ValueNames() {}

  /** The {@code origins} and every name that gets a value from one of them. */
  static Set<String> derivedFrom(
      Set<String> origins, List<Statement> statements, Set<String> shellFunctions) {
    Set<String> names = new HashSet<>(origins);
    for (int round = 0; round < ROUNDS; round++) {
      int before = names.size();
      Set<String> neighbours = new HashSet<>();
      String function = "";
      for (Statement statement : statements) {
        String defined = functionDefinedBy(statement);
        function = defined == null ? function : defined;
        if (statement.namesAny(names)) {
          names.addAll(assignedBy(statement));
          names.addAll(returns(statement) ? List.of(function) : List.of());
          names.addAll(feedsReads(statement) ? readVariables(statements) : List.of());
          neighbours.addAll(statement.words());
        }
      }
      if (!Collections.disjoint(neighbours, shellFunctions)) {
        names.addAll(List.of("1", "2"));
      }
      for (Statement statement : statements) {
        names.addAll(
            statement.language().isCode() ? parametersThatGetIt(statement, neighbours) : List.of());
      }
      if (names.size() == before) {
        break;
      }
    }
    return names;
  }

  private static @Nullable String functionDefinedBy(Statement statement) {
    Matcher header = HEADER.matcher(statement.text().contains("(") ? statement.text() : "");
    for (int group = header.find() ? 1 : 4; group <= 3; group++) {
      if (header.group(group) != null) {
        return header.group(group);
      }
    }
    return null;
  }

  /** Whether the value may become the result of the function that was defined last. */
  private static boolean returns(Statement statement) {
    String text = statement.text();
    return statement.language().isCode()
        ? text.contains("return ") && !text.contains(" in ") && !text.contains("==")
        : !text.contains("=") && !text.contains(">") && PRINTS.matcher(text).find();
  }

  /** Such as {@code done < <(jq .cwd)}, or a line of a filter that stands there. */
  private static boolean feedsReads(Statement statement) {
    return statement.language() == Language.SHELL
        && (statement.text().contains("< <(") || statement.text().startsWith("."))
        && !READ.matcher(statement.text()).find();
  }

  private static List<String> readVariables(List<Statement> statements) {
    List<String> names = new ArrayList<>();
    for (Statement statement : statements) {
      names.addAll(readBy(statement));
    }
    return names;
  }

  private static List<String> readBy(Statement statement) {
    Matcher read = READ.matcher(statement.language().isCode() ? "" : statement.text());
    return read.find() ? Texts.words(read.group(1), "") : List.of();
  }

  /** In Python and JavaScript only the first name counts: later ones are keyword arguments. */
  static List<String> assignedBy(Statement statement) {
    List<String> names = new ArrayList<>();
    boolean shell = statement.language() == Language.SHELL;
    Matcher assigned = ASSIGNED.matcher(statement.text());
    while ((shell || names.isEmpty()) && assigned.find()) {
      if (!shell || !assigned.group().contains(" =")) {
        names.add(assigned.group(1) != null ? assigned.group(1) : assigned.group(2));
      }
    }
    Matcher unpacked = UNPACKED.matcher(shell ? "" : statement.text());
    names.addAll(unpacked.find() ? Texts.words(unpacked.group(1), "") : List.of());
    names.addAll(readBy(statement));
    return names;
  }

  /** Those of a function that is called with the value, and any that is named like a path. */
  private static List<String> parametersThatGetIt(Statement statement, Set<String> called) {
    List<String> names = new ArrayList<>();
    if (!Texts.containsAny(statement.text(), List.of("def ", "function", "lambda", "=>"))) {
      return names;
    }
    Matcher function = FUNCTION.matcher(statement.text());
    boolean isCalled = function.find() && called.contains(function.group(1));
    Matcher parameters = PARAMETERS.matcher(statement.text());
    for (String name :
        parameters.find() ? Texts.words(parameters.group(), "") : List.<String>of()) {
      boolean syntax =
          List.of("def", "function", "lambda", "self", "str", "None").contains(name)
              || parameters.group().contains(name + "(");
      if (!syntax
          && (isCalled
              || Texts.containsAny(name.toLowerCase(Locale.ROOT), List.of("path", "file")))) {
        names.add(name);
      }
    }
    return names;
  }
}
