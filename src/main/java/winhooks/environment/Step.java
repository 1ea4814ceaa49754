package winhooks.environment;

import java.util.List;
import java.util.Locale;

/** What a wrapper does before the command, in this order. Each is a bash function of its file. */
public enum Step {
  /** For a hook that Claude Code starts without a shell: puts Git's tools on the PATH. */
  ADD_GIT_TOOLS("bash/setup.sh"),
  /** Gives a hook for the Bash tool the PowerShell tool's calls as well. */
  PRESENT_AS_BASH("bash/powershell_calls.sh"),
  /**
   * Exec form gets {@code CLAUDE_PLUGIN_ROOT} and the like with backslashes. Scripts expect
   * slashes.
   */
  USE_SLASHES("bash/setup.sh"),
  /** Keeps Git Bash from rewriting any argument, such as {@code /api/v1}, for a native program. */
  KEEP_ALL_ARGUMENTS("bash/setup.sh"),
  /** The same for a server's own arguments, and for the variables that it is given by name. */
  KEEP_SERVER_VALUES("bash/setup.sh"),
  /** The same for the arguments that start with one of these words. */
  KEEP_WORDS("bash/setup.sh"),
  /** For a Python that is not the plugin's own, and so gets no layer. */
  USE_UTF8("bash/setup.sh"),
  USE_UTF8_LOCALE("bash/setup.sh"),
  /** Writes {@code CLAUDE_PROJECT_DIR} as {@code /c/...}, like {@code $PWD} and {@code $HOME}. */
  RESPELL_PROJECT("bash/setup.sh"),
  /** The same for {@code CLAUDE_PLUGIN_ROOT} and {@code CLAUDE_PLUGIN_DATA}. */
  RESPELL_ROOT("bash/setup.sh"),
  /** Ends the hook in silence for as long as the program in its argument is missing. */
  SKIP_WITHOUT("bash/setup.sh"),
  /** Defines {@link #RUN_BATCH}. */
  ALLOW_BATCH("bash/batch.sh"),
  RESPELL_EVENT("bash/event_paths.sh"),
  RESPELL_REPLY("bash/event_paths.sh");

  /** The function that starts a batch file with its arguments intact. */
  public static final String RUN_BATCH = "win_hooks_batch";

  final String source;

  Step(String source) {
    this.source = source;
  }

  public Supply with(String... arguments) {
    return new Supply.Action(this, List.of(arguments));
  }

  String function() {
    return "win_hooks_" + name().toLowerCase(Locale.ROOT);
  }
}
