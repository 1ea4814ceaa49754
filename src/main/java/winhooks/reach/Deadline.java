package winhooks.reach;

import java.time.Duration;
import winhooks.text.Limits;

/** Ends the reading of one plugin that takes too long, so that the others still get their turn. */
public final class Deadline {
  private final long end;

  /** The time is up. */
  public static final class Passed extends RuntimeException {
    private Passed() {
      super(null, null, false, false);
    }
  }

  public Deadline(Duration time) {
    end = System.nanoTime() + time.toNanos();
  }

  public static Deadline forOnePlugin() {
    return new Deadline(Duration.ofSeconds(Limits.SECONDS_PER_PLUGIN));
  }

  public void check() {
    if (System.nanoTime() - end > 0) {
      throw new Passed();
    }
  }
}
