package winhooks.files;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Collects the files that a run saw, each with its time. While none has changed, another run would
 * come to the same result, so a start can skip Java.
 */
public final class Watch {
  /** Stands for the time of a file that is not there. */
  public static final long ABSENT = -1;

  /** The same, for one of which only its being there counts. */
  public static final long PRESENT = 0;

  private final Map<Path, Long> times = new LinkedHashMap<>();
  private Duration lasts = Duration.ofDays(7);

  public void expireIn(Duration time) {
    lasts = time.compareTo(lasts) < 0 ? time : lasts;
  }

  /** Makes the next start run again, because something failed that may work then. */
  public void unsettle() {
    expireIn(Duration.ZERO);
  }

  public Duration lasts() {
    return lasts;
  }

  /** In milliseconds since 1970. */
  public Map<Path, Long> times() {
    return Collections.unmodifiableMap(times);
  }

  void note(Path file, long time) {
    if (time != PRESENT || times.getOrDefault(file, ABSENT) == ABSENT) {
      times.put(file, time);
    }
  }
}
