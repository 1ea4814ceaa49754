package winhooks.command;

import java.time.Duration;
import winhooks.text.Limits;

/** Ends the linting of one plugin that takes too long, so that the others still get their turn. */
public final class Deadline implements AutoCloseable {
  private final long end;
  private boolean closed;

  /** The time is up. */
  public static final class Passed extends RuntimeException {
    private Passed() {
      super(null, null, false, false);
    }
  }

  public Deadline(Duration time) {
    end = System.nanoTime() + time.toNanos();
  }

  public static Deadline none() {
    return new Deadline(Duration.ofDays(1));
  }

  public static Deadline forOnePlugin() {
    return new Deadline(Duration.ofSeconds(Limits.SECONDS_PER_PLUGIN));
  }

  /** Throws once at most, so that whoever catches it can go on with what was read. */
  public void check() {
    if (!closed && System.nanoTime() - end > 0) {
      close();
      throw new Passed();
    }
  }

  /** Ends the checks. A report looks at what was read long after the time is up. */
  @Override
  public void close() {
    closed = true;
  }
}
