package winhooks.reach;

import java.util.List;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Part;

/**
 * What a script does with the answer of {@code command -v NAME} or {@code which NAME}.
 *
 * @param isRead whether any answer is kept, and not only its exit code
 * @param isRunUnquoted as in {@code PY=$(command -v python3); $PY a.py}, which a path with a space
 *     would break
 * @param isUsedAsFile as in {@code [ -x "$PY" ]}, which a function's bare name would break
 */
public record Lookups(boolean isRead, boolean isRunUnquoted, boolean isUsedAsFile) {
  public static Lookups of(Reach reach, String name) {
    boolean read = false;
    boolean unquoted = false;
    boolean asFile = false;
    if (reach.asksFor(name)) {
      for (Call call : reach.calls) {
        read |= call.invocation().isProbe() && !discardsOutput(call);
        asFile |=
            call.command().isCaptured() && call.invocation().isProbe() && isAfterFileTest(call);
        List<Part> parts = call.invocation().program().parts();
        Part only = parts.size() == 1 ? parts.get(0) : null;
        unquoted |=
            only != null && !(only instanceof Part.Literal) && only.quote() == Part.Quote.NONE;
        if (only instanceof Part.Parameter variable) {
          String text = call.level().script().text().replace("\"", "").replace("{", "");
          asFile |=
              text.contains("-x $" + variable.name()) || text.contains("-f $" + variable.name());
        }
      }
    }
    return new Lookups(read, read && unquoted, read && asFile);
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
