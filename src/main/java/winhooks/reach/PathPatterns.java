package winhooks.reach;

import java.util.regex.Pattern;

/** The ways in which a line of script treats a path. {@link PathStatements} weighs them. */
final class PathPatterns {
  /** A test, a cut, or a grep, sed or jq pattern that has a slash or comes from a variable. */
  static final Pattern SHELL_SLASH =
      Pattern.compile(
          " (?:==?|!=|=~) .*[/$]|\\$\\{\\w+(?:[#%][^}]*[/$]|//?\\\\?[/$])|\\|"
              + " *(?:e?grep|rg)\\b[^|<>'\"]*(?:['\"][^'\"]*)?(?:/|\\$\\{?\\w)|\\bgrep\\b.*[/$].*<<<"
              + "|\\b(?:cut|awk|tr)\\b[^|<>]*/|IFS=['\"]?/|\\bsed\\b.*(?:\\\\/|s[|#@,].*[/$])"
              + "|\\b(?:test|split|startswith|endswith|contains|ltrimstr|match|g?sub)\\([^)]*[/$]");

  /** These read a backslash as an escape: xargs, read without -r, and a string of JSON. */
  static final Pattern SHELL_ESCAPES =
      Pattern.compile(
          "\\| *xargs(?! +-[0d])\\b|\\bread +(?!(?:-\\w+ +)*-\\w*r)"
              + "|\"\\w+\\\\?\" *: *\\\\?\"[^\"]*(?:'\")?(?:\\$|%s)");

  /** A shell variable inside a string of inline Python or JavaScript, as in open('$file'). */
  static final Pattern PASTED = Pattern.compile("(?<![rR'\"])['\"]+\\$\\{?(\\w+)");

  private static final String METHODS =
      "(?:[sS]tarts[wW]ith|[eE]nds[wW]ith|r?split|includes|(?:lastI|i)ndexOf|replace(?:All)?|removeprefix|r?partition|r?find|count|(?:fn|full|mini)?match|search|test|sub)\\(";
  static final Pattern CODE_MATCHES = Pattern.compile(METHODS + "| in |[=!]=");
  static final Pattern CODE_MATCHES_VARIABLE =
      Pattern.compile(
          METHODS + " *[A-Za-z_][\\w.]*(?:[,)\\[ (]|$)|(?<!for )\\b\\w+ (?:not )?in [A-Za-z_]");
  static final Pattern CODE_SLASH =
      Pattern.compile("['\"`][^'\"` ]*/[^'\"` ]*['\"`]|\\\\/|\\[\\^/]");

  static final Pattern LEADING_SLASH =
      Pattern.compile(
          "(?:=|=~) *['\"]?\\^?/(?:['\"*\\s)]|$)|[sS]tarts[wW]ith\\( *['\"]/['\"]|\\$\\{\\w+#/}");
  static final Pattern HOME_OR_PWD =
      Pattern.compile("(?:[ #]|= )\"?\\$(?:\\{?(?:HOME|PWD)\\b|\\(pwd\\))");

  /** These give a path with backslashes on Windows. */
  static final Pattern NATIVE =
      Pattern.compile(
          "getcwd\\(|\\.cwd\\(|\\b(?:abspath|realpath|realpathSync|normpath|relpath|Path|tmpdir|gettempdir)\\("
              + "|\\bpath\\.(?:join|resolve|normalize|relative)\\(|(?<![.\\w])(?:join|resolve|relative)\\(|\\.resolve\\(\\)|__dirname|__file__");

  /** These give what is in a file, or a fact about it, and not its path. */
  static final Pattern READS_A_FILE =
      Pattern.compile(
          "\\b(?:open|read_text|readFile(?:Sync)?|require)\\(|\\$\\((?:<|(?:cat|head|tail|wc|stat)"
              + " )");

  /**
   * A test for equality with one whole value, which holds in any spelling that both sides share.
   */
  static final Pattern SHELL_EQUALS =
      Pattern.compile(" (?:==?|!=) \"\\$[^/*]*\"(?: |$)|= \"\\$\\(");

  /** A path is hashed into a key, or sought in a file. */
  static final Pattern LOOKS_UP =
      Pattern.compile(
          "\\b(?:md5(?:sum)?|sha\\d*sum|sha1|sha256|cksum|createHash)\\b"
              + "|\\bgrep(?: +-[\\w-]+)* +\"[^\"]*\\$[^\"]*\" +[\"$~/\\w]");

  static final Pattern STORES =
      Pattern.compile("(?:echo|printf|jq)\\b.*[^2]>(?!&)|\\b(?:write|append|dump)\\w*\\(");

  /** Code that turns backslashes into slashes, or accepts both, wherever it stands. */
  static final Pattern CONVERTS =
      Pattern.compile(
          "cygpath|wslpath|pwd"
              + " -W|as_posix|PureWindowsPath|ntpath|path\\.win32|\\[(?:/\\\\+|\\\\\\\\+/)]|//?['\"]?\\\\+['\"]?/\\\\?/|\\btr"
              + " +(?:-s +)?['\"]?(?:\\\\+|\\\\134)['\"]?"
              + " +['\"]?/|s(.)\\\\\\\\+\\1\\\\?/\\1|(?:replace(?:All)?|split|gsub)\\("
              + " *r?['\"/]\\\\\\\\+\\+?['\"/]g?(?:\\)|[,;] *['\"]/)|(?:replace|split)\\("
              + " *(?:os|path)\\.(?:path\\.)?sep");

  /** A backslash as a separator. {@code \\.} and {@code [^"\\]} belong to patterns for JSON. */
  static final Pattern BACKSLASH =
      Pattern.compile(
          "(?<!\\^\")\\\\\\\\(?![.\"\\]]|[nrtsdwb]\\b)|\\.sep\\b|\\[[Aa]-[Zz][^]]*]:|\\?:");

  private PathPatterns() {}
}
