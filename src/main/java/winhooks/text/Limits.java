package winhooks.text;

/** How much of other people's input is read. Each is far above what real plugins use. */
public final class Limits {
  public static final int JSON_BYTES = 8 << 20;
  public static final int JSON_DEPTH = 100;
  public static final int JSON_VALUES = 300_000;
  public static final int HANDLERS_PER_FILE = 2_000;
  public static final int COMMAND_CHARS = 64 << 10;
  public static final int SHELL_DEPTH = 64;
  public static final int NESTED_SHELLS = 4;
  public static final int SCRIPT_BYTES = 1 << 20;
  public static final int SCRIPTS_PER_HOOK = 200;
  public static final int FOLDERS_PER_PLUGIN = 1_000;
  public static final int SCRIPT_BYTES_PER_PLUGIN = 8 << 20;
  public static final int FILES_PER_LINKED_SKILL = 1_000;

  /** How much of a plugin's scripts is searched for the words that decide its three questions. */
  public static final int BYTES_FOR_WORDS = 2 << 20;

  public static final int SECONDS_PER_PLUGIN = 10;

  public static final int USES_PER_NAME = 100;
  public static final int COMMANDS_PER_PLUGIN = 500_000;

  private Limits() {}
}
