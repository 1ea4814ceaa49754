package winhooks.world;

/**
 * Finds the words with which a script shows that its author has thought of Windows. The Python and
 * Node layers have the same, for a skill's script.
 */
public final class WindowsTests {
  private static final Phrase SURE =
      Phrase.of(
          "['\"`]win32['\"`]|(?<![\\w.])os\\.name\\b|\\b(?:msvcrt|ntpath|PureWindowsPath|path\\.win32)\\b",
          "win32",
          "os.name",
          "msvcrt",
          "ntpath",
          "PureWindowsPath");
  private static final Phrase PLATFORM = Phrase.words("platform", "os.type", "env.OS");
  private static final Phrase NAME =
      Phrase.of("['\"`](?:win|[Ww]indows|Windows_NT)['\"`]|/\\^?win(?:32)?/", "win", "Windows");

  /** A pattern of bash for a path with backslashes, such as {@code *'config\\new'*}. */
  static final Phrase IN_BASH =
      Phrase.of(
          "(?<=[\\s|(])\\*(?=[^\\s|)]*[A-Za-z]{2})(?:\"?[\\w.-]*\\\\\\\\|'[\\w.-]*\\\\)[\\w.\\\\-]*['\"]?\\*?(?=[\\s|)])",
          "\\");

  private WindowsTests() {}

  /** Where Python or JavaScript without its comments tests for Windows, or -1. */
  public static int inCode(String text) {
    int sure = SURE.in(text);
    return sure >= 0 || PLATFORM.in(text) < 0 ? sure : NAME.in(text);
  }
}
