package winhooks.reach;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;

/**
 * What a script does with the answer of {@code command -v NAME} or {@code which NAME}.
 *
 * @param isRead whether any answer is kept, and not only its exit code
 * @param isRunUnquoted as in {@code PY=$(command -v python3); $PY a.py}, which a path with a space
 *     would break
 * @param isUsedAsFile as in {@code [ -x "$PY" ]}, which a function's bare name would break
 */
public record Lookups(boolean isRead, boolean isRunUnquoted, boolean isUsedAsFile) {

  private static final Lookups NONE = new Lookups(false, false, false);

  public static Lookups of(Reach reach, String name) {
    return reach.asksFor(name) ? reach.lookups() : NONE;
  }

  /** Answers are not told apart by the name that was asked for. */
  static Lookups in(List<Call> calls) {
    boolean read = false;
    boolean unquoted = false;
    boolean asFile = false;
    Map<ShellLevel, Set<String>> programVariables = new HashMap<>();
    for (Call call : calls) {
      if (call.invocation().isProbe()) {
        read |= !discardsOutput(call);
        asFile |= call.command().isCaptured() && isAfterFileTest(call);
      }
      List<Part> parts = call.invocation().program().parts();
      Part only = parts.size() == 1 ? parts.get(0) : null;
      unquoted |=
          only != null && !(only instanceof Part.Literal) && only.quote() == Part.Quote.NONE;
      if (only instanceof Part.Parameter variable) {
        programVariables
            .computeIfAbsent(call.level(), level -> new HashSet<>())
            .add(variable.name());
      }
    }
    if (!read) {
      return NONE;
    }
    for (Map.Entry<ShellLevel, Set<String>> entry : programVariables.entrySet()) {
      asFile = asFile || testsAsFile(entry.getKey().script(), entry.getValue());
    }
    return new Lookups(true, unquoted, asFile);
  }

  private static boolean testsAsFile(Script script, Set<String> variables) {
    String text = script.text().replace("\"", "").replace("{", "");
    return variables.stream()
        .anyMatch(name -> text.contains("-x $" + name) || text.contains("-f $" + name));
  }

  /** As in {@code [ -x "$(command -v jq)" ]}. */
  private static boolean isAfterFileTest(Call call) {
    int start = call.command().start();
    String before = call.level().script().text().substring(Math.max(0, start - 8), start);
    return before.contains("-x ") || before.contains("-f ");
  }

  private static boolean discardsOutput(Call call) {
    for (Command.Redirect redirect : call.command().redirects()) {
      String before =
          call.level().script().text().substring(call.command().start(), redirect.target().start());
      if (redirect.operator().endsWith(">") && !before.strip().endsWith("2>")) {
        return true;
      }
    }
    return false;
  }
}
