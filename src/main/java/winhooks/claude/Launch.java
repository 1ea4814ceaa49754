package winhooks.claude;

import java.util.List;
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
