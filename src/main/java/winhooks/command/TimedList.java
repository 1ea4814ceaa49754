package winhooks.command;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * A read-only view that checks the plugin's deadline at each element. Rules loop over such lists,
 * so none can run far past the deadline, however slow it is on some script.
 */
final class TimedList<T> extends AbstractList<T> implements RandomAccess {
  private final List<T> items;
  private final Deadline deadline;

  TimedList(List<T> items, Deadline deadline) {
    this.items = items;
    this.deadline = deadline;
  }

  @Override
  public T get(int index) {
    deadline.check();
    return items.get(index);
  }

  @Override
  public int size() {
    return items.size();
  }
}
