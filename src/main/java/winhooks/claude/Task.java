package winhooks.claude;

import java.util.Map;
import winhooks.text.Json;

/** A command that is neither a hook nor a server. It is read and reported, and never patched. */
public record Task(Launch launch, Kind kind) implements Entry {
  /** The first two run in a tool call, which the session sets up. */
  public enum Kind {
    /** A script that a skill, agent or command names, or a file in {@code bin}. */
    SCRIPT,
    /** {@code !`command`} in Markdown. */
    INLINE_COMMAND,
    MONITOR,
    HEADERS_HELPER,
    /** A skill whose folder Git checked out as a text link. */
    LINKED_SKILL;

    public boolean runsInToolCall() {
      return this == SCRIPT || this == INLINE_COMMAND;
    }
  }

  public static Task of(Kind kind, String command, int offset) {
    Json text = Json.scalar(Json.Kind.STRING, command, offset, offset);
    return new Task(
        new Launch(
            kind + "/" + offset, Json.object(Map.of("command", text), offset, offset), false),
        kind);
  }
}
