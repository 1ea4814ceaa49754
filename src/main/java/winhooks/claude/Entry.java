package winhooks.claude;

/** A hook, a server or another command, as its file declares it. */
public sealed interface Entry permits Handler, Server, Task {
  Launch launch();

  /** Whether it is a hook that can stop a tool call. */
  default boolean isGuard() {
    return false;
  }

  /** Whether it is a hook whose failure stops the prompt or the tool call. */
  default boolean blocksOnFailure() {
    return false;
  }
}
