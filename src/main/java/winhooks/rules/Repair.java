package winhooks.rules;

import winhooks.environment.Supply;
import winhooks.text.Edit;

/** What a finding asks of the wrapper. */
public sealed interface Repair {
  /** An edit of the command. */
  record Rewrite(Edit edit) implements Repair {}

  /** Something for the hook's environment. */
  record Give(Supply supply) implements Repair {}

  /** The wrapper alone mends it. */
  record Wrap() implements Repair {}

  /** Cancels every other repair, because the hook would do harm once it ran. */
  record LeaveAlone() implements Repair {}
}
