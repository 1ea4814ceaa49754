package winhooks.reach;

import java.util.List;
import java.util.Locale;

/**
 * How a plugin's own code sees paths. Its hooks, servers and scripts agree on it, since they may
 * share stored paths.
 */
public enum PathSpelling {
  /** {@code C:/a}, which bash and programs of Windows both open. */
  MIXED,
  /**
   * {@code /c/a}, for a plugin with a shell script that compares a path's start with / or $HOME.
   */
  POSIX,
  /**
   * {@code C:\a}, for a plugin that tests for Windows, and may have state stored under such paths.
   */
  WINDOWS;

  /**
   * Servers decide only where no hook runs Python or Node: a bundled server nearly always tests for
   * Windows.
   */
  static PathSpelling of(List<Subject> hooks, List<Subject> servers) {
    boolean hasCode = false;
    boolean needsRoot = false;
    for (Subject hook : hooks) {
      if (hook.reach().testsForWindows()) {
        return WINDOWS;
      }
      hasCode |= !hook.reach().code().isEmpty();
      needsRoot |= hook.shellPaths().needsRoot() != null && !hook.shellPaths().handlesBackslashes();
    }
    boolean readsPaths = hasCode || hooks.stream().anyMatch(hook -> hook.shellPaths().namesField());
    if (!readsPaths && servers.stream().anyMatch(server -> server.reach().testsForWindows())) {
      return WINDOWS;
    }
    return needsRoot ? POSIX : MIXED;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
