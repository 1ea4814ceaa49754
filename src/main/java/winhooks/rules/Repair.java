package winhooks.rules;

import winhooks.text.Edit;

/** What a finding asks of the wrapper. */
public sealed interface Repair {
  /** An edit of the command. */
  record Rewrite(Edit edit) implements Repair {}

  /**
   * A variable for this command alone. A name that ends in + adds to a list. {@code bash/world.sh}
   * reads them.
   */
  record Variable(String name, String value) implements Repair {}

  /** The wrapper alone mends it. */
  record Wrap() implements Repair {}

  /** It gets a second entry, for the PowerShell tool's calls. */
  record SecondEntry() implements Repair {}

  /** Cancels every other repair, because the hook would do harm once it ran. */
  record LeaveAlone() implements Repair {}
}
