package winhooks.rules;

import java.nio.file.Path;
import winhooks.text.Edit;

/** What a finding asks of the wrapper. */
public sealed interface Repair {
  /** An edit of the command. */
  record Rewrite(Edit edit) implements Repair {}

  /** The wrapper alone mends it. */
  record Wrap() implements Repair {}

  /** Cancels every other repair, because the hook would do harm once it ran. */
  record LeaveAlone() implements Repair {}

  record Utf8Mode() implements Repair {}

  /** With {@code direct}, the command itself calls the name, and can skip the stand-in. */
  record PythonAlias(String name, Path python, boolean direct) implements Repair {}

  record JqStandIn() implements Repair {}

  /** A stand-in that starts a program under a name that bash would not find it by. */
  record Forward(String name, Path program) implements Repair {}

  record AppendToPath(Path folder) implements Repair {}

  /** Ends the hook in silence for as long as this program is missing. */
  record SkipWithout(String name) implements Repair {}

  /** Bash code that the hook's scripts run before their first line. */
  record Prelude(String code) implements Repair {}

  /** Bash code that the wrapper runs before the command. */
  record Setup(String code) implements Repair {}
}
