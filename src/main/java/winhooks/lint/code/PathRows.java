package winhooks.lint.code;

import java.util.List;
import winhooks.claude.Handler;
import winhooks.lint.code.TextRule.Row;
import winhooks.rules.RuleText;
import winhooks.world.PathSpelling;
import winhooks.world.PlainWords;

/** The faults that a phrase shows in any language. Most are about paths. */
public final class PathRows {
  /** A list of allowed characters with letters, a dot and a slash, and no colon. */
  private static final String NO_COLON =
      "(?:\\[\\^|\\^\\[)(?=[^\\]]*(?:\\\\w|a-z))(?=[^\\]]*/)(?=[^\\]]*\\.)[^\\]:\\n]{4,40}]";

  private static final Row SLASHES_IN_SHELL =
      Row.inShell(
              "(?<=[\\s|(])(?:['\"]?\\*['\"]?/(?!tmp/|dev/)[\\w.]|['\"]?\\$\\{?(?:HOME|PWD|CLAUDE_PROJECT_DIR)\\}?\"?/[\\w./-]*\"?\\*)",
              "*")
          .unless("\\\\//", "cygpath", "tr '\\\\'", "\\\\/g", "\\\\|/", "*\\\\");
  private static final String EXPECTS_SLASHES = "a script expects slashes in the event's paths";
  private static final String KEEPS_BACKSLASHES =
      "the plugin tests for Windows and so keeps its backslashes, but a guard looks for slashes";
  private static final String REPLACE =
      "Replace the backslashes first: ${path//\\\\//} in bash, or path.replace(\"\\\\\", \"/\") in"
          + " Python.";

  public static final List<ScriptRule> RULES =
      List.of(
          new TextRule(
              RuleText.named("event-paths")
                  .withSymptom(
                      "A guard on a pattern such as */.ssh/* never matches, or a search for the"
                          + " root folder never ends.")
                  .withCause(
                      "On Windows the paths in a hook's event have backslashes and a drive letter,"
                          + " and the script understands only slashes.")
                  .withRepair(
                      "The plugin's code gets its paths as C:/Users/..., or as /c/Users/... if its"
                          + " bash also names $HOME or $PWD, tests for a leading / or walks up the"
                          + " folders. A plugin that tests for Windows keeps its backslashes."),
              SLASHES_IN_SHELL
                  .when(scripts -> getsSlashes(scripts) && readsPaths(scripts))
                  .mends(EXPECTS_SLASHES, REPLACE),
              Row.inShell("\\[ [^\\]\\n]*\\s!=\\s+['\"]?/['\"]?\\s+\\]", "!=")
                  .unless("cygpath")
                  .when(scripts -> scripts.answers().spelling() == PathSpelling.POSIX)
                  .mends(
                      "a script expects a path to start with a slash, like $PWD",
                      "Convert it first, with cygpath -u where that exists."),
              slashesInCode("\\w*(?:path|file|cwd|target)\\w{0,5}")
                  .when(scripts -> getsSlashes(scripts) && readsPaths(scripts))
                  .mends(EXPECTS_SLASHES, REPLACE),
              SLASHES_IN_SHELL
                  .when(PathRows::isGuardWithBackslashes)
                  .reports(KEEPS_BACKSLASHES, REPLACE),
              // A guard that misses fails in silence, so here any name may hold the path.
              slashesInCode("(?!\\w*(?:command|cmd|url|prompt|content|text|line))\\w+")
                  .when(PathRows::isGuardWithBackslashes)
                  .reports(KEEPS_BACKSLASHES, REPLACE)),
          new TextRule(
              RuleText.named("drive-colon")
                  .withSymptom(
                      "\"command not found\" for a program on the PATH, \"tar: Cannot connect to"
                          + " C\", or a path that a script takes for unsafe.")
                  .withCause(
                      "Paths on Windows start with C:/. In bash's PATH a colon ends an entry, in"
                          + " Windows' PATH it does not, to tar it follows a host's name, and a"
                          + " list of allowed characters may lack it.")
                  .withRepair(
                      "The bash layer writes such an entry of PATH as /c/..., and tells tar that"
                          + " its archive is a local file. Only the plugin's author can mend the"
                          + " others."),
              Row.inShell(
                      "\\bPATH=[^\\n]{0,40}\\$\\{?CLAUDE_(?:PLUGIN_ROOT|PLUGIN_DATA|PROJECT_DIR)",
                      "PATH=")
                  .unless("cygpath")
                  .mends(
                      "the colon of C:/ splits an entry of PATH",
                      "Put $(cd \"$folder\" && pwd) into PATH."),
              Row.inCode("\\bPATH\\b[^\\n;]{0,30}\\.split\\(\\s*['\"]:['\"]", "PATH")
                  .unless("pathsep", "delimiter")
                  .reports(
                      "a script splits PATH at colons, which takes C:\\ apart",
                      "Split at os.pathsep or path.delimiter."),
              Row.inCode(NO_COLON, "[^", "^[")
                  .when(PathRows::getsADrive)
                  .reports(
                      "a pattern for paths cannot match the colon of C:", "Allow : and \\ in it."),
              Row.inShell(NO_COLON, "[^", "^[")
                  .when(PathRows::getsADrive)
                  .reports(
                      "a pattern for paths cannot match the colon of C:", "Allow : and \\ in it.")),
          new TextRule(
              RuleText.named("unset-user")
                  .withSymptom(
                      "\"USER: unbound variable\", \"KeyError: 'USER'\", or a name with a gap in"
                          + " it.")
                  .withCause(
                      "Windows calls the variable USERNAME, and Git Bash sets no USER for a hook.")
                  .withRepair("The wrapper sets USER where it is unset."),
              Row.inShell("(?<!\\\\)\\$(?:USER\\b|\\{USER})", "USER")
                  .unless("USERNAME", "USER=")
                  .mends("USER is not set on Windows", "Use ${USER:-$USERNAME}."),
              Row.inCode(
                      "(?:environ\\[['\"]USER['\"]]|env\\.USER\\b|getenv\\(['\"]USER['\"]\\))(?!\\s*(?:\\|\\||\\?\\?|or\\b))",
                      "USER")
                  .unless("USERNAME")
                  .mends(
                      "USER is not set on Windows",
                      "Use getpass.getuser() or os.userInfo().username.")));

  private PathRows() {}

  /** Python or JavaScript that looks for a slash in a variable with such a name. */
  private static Row slashesInCode(String name) {
    String byMethod =
        "\\b"
            + name
            + "\\.(?:includes|startswith|endswith|split)\\(\\s*['\"](?![^'\"]{0,9}://)[\\w.-]{0,40}/";
    String byIn = "['\"][\\w.-]{0,40}/[\\w./-]{0,40}['\"]\\s+in\\s+" + name;
    String byPattern = "\\\\/[^/\\n]{0,60}/[gi]?\\.test\\(\\s*" + name;
    return Row.inCode(
            "(?i)" + String.join("|", byMethod, byIn, byPattern),
            "ith(",
            "includes(",
            "split(",
            " in ",
            ".test(")
        .unless("\\\\/", "/\\\\", "'\\\\'", "\"\\\\\"", "as_posix", ".sep");
  }

  private static boolean readsPaths(Scripts scripts) {
    return scripts.subject().entry() instanceof Handler
        && (TextRule.shellSays(scripts, PlainWords.PATH_FIELD)
            || scripts.code().stream()
                .anyMatch(
                    code ->
                        code.source().firstOf(PlainWords.PATH_FIELD, PlainWords.PATH_FIELD::in)
                            >= 0));
  }

  private static boolean getsSlashes(Scripts scripts) {
    return scripts.answers().spelling() != PathSpelling.WINDOWS;
  }

  private static boolean isGuardWithBackslashes(Scripts scripts) {
    return !getsSlashes(scripts) && scripts.subject().entry().isGuard() && readsPaths(scripts);
  }

  private static boolean getsADrive(Scripts scripts) {
    return scripts.answers().spelling() != PathSpelling.POSIX && readsPaths(scripts);
  }
}
