package winhooks.claude;

/** One hook of type {@code command}. It gets its event as JSON on standard input. */
public record Handler(Launch launch, String event, String matcher) implements Entry {
  @Override
  public boolean blocksOnFailure() {
    return "block".equals(launch.node().string("onFailure"));
  }

  @Override
  public boolean isGuard() {
    return event.equals("PreToolUse") || event.equals("PermissionRequest");
  }
}
