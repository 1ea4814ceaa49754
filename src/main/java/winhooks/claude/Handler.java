package winhooks.claude;

import java.util.ArrayList;
import java.util.List;
import winhooks.text.Json;

/**
 * One hook of type {@code command}.
 *
 * @param place its event, group and index, which is unique in its file
 */
public record Handler(String place, String event, String matcher, Json node) {
  public String command() {
    return node.get("command").text();
  }

  public boolean isExecForm() {
    return node.get("args").isArray();
  }

  public List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    for (Json item : node.get("args").items()) {
      arguments.add(item.text());
    }
    return arguments;
  }

  /** The command, then any arguments: all that decides what runs. */
  public String identity() {
    return isExecForm() ? command() + "\0" + String.join("\0", arguments()) : command();
  }

  /** For people to read. */
  public String display() {
    return identity().replace('\0', ' ').strip();
  }

  public boolean wantsPowerShell() {
    return !isExecForm() && "powershell".equals(node.string("shell"));
  }

  public boolean blocksOnFailure() {
    return "block".equals(node.string("onFailure"));
  }

  /** Whether it has five seconds or less. */
  public boolean isInAHurry() {
    return event.equals("SessionEnd") || node.get("timeout").text().matches("[0-5](\\.\\d+)?");
  }

  /** Whether it can stop a tool call. */
  public boolean isGuard() {
    return event.equals("PreToolUse") || event.equals("PermissionRequest");
  }
}
