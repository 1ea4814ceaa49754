package winhooks.claude;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import winhooks.text.Json;

/**
 * One hook of type {@code command}. It gets its event as JSON on standard input.
 *
 * @param group the object that holds its matcher, and the hooks that share that
 */
public record Handler(Launch launch, String event, Json group) implements Entry {
  private static final List<String> CAN_STOP_A_CALL =
      List.of("PreToolUse", "PermissionRequest", "PreSkillShellCommand");

  public String matcher() {
    return group.get("matcher").text();
  }

  /** Its {@code if}, such as {@code Bash(git push:*)}. Empty without one. */
  public String condition() {
    return launch.node().get("if").text();
  }

  /** Whether both its matcher and its condition let calls of this tool through. */
  public boolean sees(String tool) {
    return matches(tool) && (condition().isEmpty() || (condition() + "(").startsWith(tool + "("));
  }

  /** As Claude Code reads a matcher: a list of names, or else a regular expression. */
  private boolean matches(String tool) {
    String matcher = matcher();
    if (matcher.matches("[\\w|, -]+")) {
      return List.of(matcher.split(" *[|,] *")).contains(tool);
    }
    try {
      return matcher.equals("*") || Pattern.compile(matcher).matcher(tool).find();
    } catch (PatternSyntaxException e) {
      return false;
    }
  }

  @Override
  public boolean blocksOnFailure() {
    return "block".equals(launch.node().string("onFailure"));
  }

  @Override
  public boolean isGuard() {
    return CAN_STOP_A_CALL.contains(event);
  }
}
