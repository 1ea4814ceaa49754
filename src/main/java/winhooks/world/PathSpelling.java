package winhooks.world;

import java.util.Locale;

/**
 * How a plugin's own code sees paths. Its hooks, servers and scripts agree on it, since they may
 * share stored paths.
 */
public enum PathSpelling {
  /** {@code C:/a}, which bash and programs of Windows both open. */
  MIXED,
  /** {@code /c/a}, for a plugin whose bash may compare a path's start with / or $HOME. */
  POSIX,
  /**
   * {@code C:\a}, for a plugin that tests for Windows, and may have state stored under such paths.
   */
  WINDOWS;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
