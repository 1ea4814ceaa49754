package winhooks.report;

import java.time.Duration;
import java.util.Locale;
import winhooks.run.Progress;

/** Shows on one line how far a run has come, once it has taken two seconds. */
public final class ProgressLine implements Progress, AutoCloseable {
  private static final int WIDTH = 48;
  private static final long REFRESH_MILLIS = 200;

  private final Terminal out;
  private final Thread painter;
  private volatile String text = "Working";
  private boolean shown;

  public ProgressLine(Terminal out, Duration delay) {
    this.out = out;
    // A thread of its own, since one step can take long: a Python may be slow to answer.
    painter = new Thread(() -> paintAfter(delay));
    painter.setDaemon(true);
    painter.start();
  }

  @Override
  public void step(String activity, int done, int total) {
    text = activity + " plugin " + (done + 1) + " of " + total;
  }

  private void paintAfter(Duration delay) {
    try {
      Thread.sleep(delay.toMillis());
      while (true) {
        shown = true;
        out.raw(String.format(Locale.ROOT, "\r%-" + WIDTH + "s", text + "..."));
        Thread.sleep(REFRESH_MILLIS);
      }
    } catch (InterruptedException e) {
      // The run has ended.
    }
  }

  /** Wipes the line, so that the report starts on a clean one. */
  @Override
  public void close() {
    painter.interrupt();
    try {
      painter.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (shown) {
      out.raw("\r" + " ".repeat(WIDTH) + "\r");
    }
  }
}
