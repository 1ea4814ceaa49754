package winhooks.patch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.machine.Spelling;
import winhooks.rules.ExecLine;
import winhooks.shell.Quoting;

/**
 * The form of a handler that runs a wrapper.
 *
 * @param shell how a command in shell form names {@code run-hook.cmd}
 * @param exec the same for exec form, without braces, which Claude Code would replace as text
 */
record Dispatch(String shell, String exec) {
  /** Claude Code quotes an argument that has a space, and Git Bash then leaves it as it is. */
  static final String SHIELD = "= ";

  /** Where a command calls a wrapper. The user may have written more around it. */
  record Use(String name, int start, int end) {}

  static Dispatch inPlugin(String folder) {
    String rest = "/" + folder + "/run-hook.cmd\" ";
    return new Dispatch(". \"${CLAUDE_PLUGIN_ROOT}" + rest, ". \"$CLAUDE_PLUGIN_ROOT" + rest);
  }

  static Dispatch at(Path folder) {
    String call = ". \"" + Quoting.insideDoubleQuotes(Spelling.mixed(folder)) + "/run-hook.cmd\" ";
    return new Dispatch(call, call);
  }

  List<String> arguments(String name, Handler original, boolean shielded) {
    List<String> arguments = new ArrayList<>(List.of("-c", exec + name + " \"$@\"", "win-hooks"));
    for (String value : ExecLine.userValues(original)) {
      arguments.add(shielded ? SHIELD + value : value);
    }
    return arguments;
  }

  /** What the user has put after our arguments. */
  static List<String> addedArguments(Handler patched, Handler original) {
    List<String> all = patched.arguments();
    return all.subList(Math.min(all.size(), 3 + ExecLine.userValues(original).size()), all.size());
  }

  @Nullable Use in(Handler handler) {
    List<String> arguments = handler.arguments();
    String text =
        !handler.isExecForm() ? handler.command() : arguments.size() > 1 ? arguments.get(1) : "";
    String prefix = handler.isExecForm() ? exec : shell;
    int start = text.indexOf(prefix);
    if (start < 0) {
      return null;
    }
    int end = start + prefix.length();
    while (end < text.length() && WrapperNames.isNameCharacter(text.charAt(end))) {
      end++;
    }
    String name = text.substring(start + prefix.length(), end);
    return WrapperNames.isName(name) ? new Use(name, start, end) : null;
  }
}
