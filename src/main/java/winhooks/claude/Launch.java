package winhooks.claude;

import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.text.Json;

/**
 * What Claude Code starts for a hook or a server: a command, and perhaps arguments.
 *
 * @param place where it stands in its file, such as {@code 0/Stop/0/1}; unique in that file
 * @param node the JSON object that holds {@code command} and {@code args}
 * @param isExecForm whether it is started without a shell
 */
public record Launch(String place, Json node, boolean isExecForm) {
  /** A hook is in exec form when it has {@code args}. */
  public static Launch ofHook(String place, Json node) {
    return new Launch(place, node, node.get("args").isArray());
  }

  public String command() {
    return node.get("command").text();
  }

  /** For a command that is {@code ${NAME:-default}}, that name. Only servers have such defaults. */
  public @Nullable String programVariable() {
    String command = command();
    int end = command.indexOf(":-");
    boolean whole =
        isExecForm && command.startsWith("${") && command.indexOf('}') == command.length() - 1;
    return whole && end > 0 && !command.startsWith("${CLAUDE_") ? command.substring(2, end) : null;
  }

  /** The command, or its default if a variable names it. */
  public String program() {
    String command = command();
    return programVariable() == null
        ? command
        : command.substring(command.indexOf(":-") + 2, command.length() - 1);
  }

  public List<String> arguments() {
    return node.get("args").texts();
  }

  /** The command, then any arguments: all that decides what runs. */
  public String identity() {
    return isExecForm ? command() + "\0" + String.join("\0", arguments()) : command();
  }

  /** For people to read. */
  public String display() {
    return identity().replace('\0', ' ').strip();
  }

  public boolean wantsPowerShell() {
    return !isExecForm && "powershell".equals(node.string("shell"));
  }
}
