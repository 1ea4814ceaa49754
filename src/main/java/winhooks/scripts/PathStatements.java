package winhooks.scripts;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import winhooks.text.Place;
import winhooks.text.Texts;

/** Recognises the statements that match, split or compare a path, for {@link PathHandling}. */
final class PathStatements {
  /** A test, a cut, or a grep, sed or jq pattern that has a slash or comes from a variable. */
  private static final Pattern SHELL_SLASH =
      Pattern.compile(
          "(?:\\[|test ).* (?:==?|!=|=~) .*[/$]|\\$\\{\\w+(?:[#%][^}]*[/$]|//?\\\\?[/$])|\\|"
              + " *(?:e?grep|rg)\\b[^|<>'\"]*(?:['\"][^'\"]*)?(?:/|\\$\\{?\\w)|\\bgrep\\b.*[/$].*<<<"
              + "|\\b(?:cut|awk|tr)\\b[^|<>]*/|IFS=['\"]?/|\\bsed\\b.*(?:\\\\/|s[|#@,].*[/$])"
              + "|\\b(?:test|split|startswith|endswith|contains|ltrimstr|match|g?sub)\\([^)]*[/$]");

  private static final String METHODS =
      "(?:[sS]tarts[wW]ith|[eE]nds[wW]ith|r?split|includes|(?:lastI|i)ndexOf|replace(?:All)?|removeprefix|r?partition|r?find|count|(?:fn|full|mini)?match|search|test|sub)\\(";
  private static final Pattern CODE_MATCHES = Pattern.compile(METHODS + "| in |[=!]=");
  private static final Pattern CODE_MATCHES_VARIABLE =
      Pattern.compile(
          METHODS + " *[A-Za-z_][\\w.]*[,)\\[ (]|(?<!for )\\b\\w+ (?:not )?in [A-Za-z_]");
  private static final Pattern CODE_SLASH =
      Pattern.compile("['\"`][^'\"` ]*/[^'\"` ]*['\"`]|\\\\/|\\[\\^/]");

  private static final Pattern LEADING_SLASH =
      Pattern.compile(
          "(?:=|=~) *['\"]?\\^?/(?:['\"*\\s)]|$)|[sS]tarts[wW]ith\\( *['\"]/['\"]|\\$\\{\\w+#/}");
  private static final Pattern HOME_OR_PWD =
      Pattern.compile("(?:[ #]|= )\"?\\$(?:\\{?(?:HOME|PWD)\\b|\\(pwd\\))");

  /** These give a path with backslashes on Windows. */
  private static final Pattern NATIVE =
      Pattern.compile(
          "getcwd\\(|\\.cwd\\(|\\b(?:abspath|realpath|realpathSync|normpath|relpath|Path|tmpdir|gettempdir)\\("
              + "|\\bpath\\.(?:join|resolve|normalize|relative)\\(|(?<![.\\w])(?:join|resolve|relative)\\(|\\.resolve\\(\\)|__dirname|__file__");

  /** Code that turns backslashes into slashes, or accepts both, wherever it stands. */
  private static final Pattern CONVERTS =
      Pattern.compile(
          "cygpath|wslpath|as_posix|PureWindowsPath|ntpath|path\\.win32|\\[(?:/\\\\+|\\\\\\\\+/)]|//?['\"]?\\\\+['\"]?/\\\\?/|\\btr"
              + " +['\"]?(?:\\\\+|\\\\134)['\"]?"
              + " +['\"]?/|s(.)\\\\\\\\+\\1\\\\?/\\1|(?:replace(?:All)?|split|gsub)\\("
              + " *r?['\"/]\\\\\\\\+\\+?['\"/]g?(?:\\)|[,;] *['\"]/)|(?:replace|split)\\("
              + " *(?:os|path)\\.(?:path\\.)?sep");

  /** A backslash as a separator. {@code \\.} and {@code [^"\\]} belong to patterns for JSON. */
  private static final Pattern BACKSLASH =
      Pattern.compile(
          "(?<!\\^\")\\\\\\\\(?![.\"\\]]|[nrtsdwb]\\b)|\\.sep\\b|\\[[Aa]-[Zz][^]]*]:|\\?:");

  private final List<Statement> statements;
  private final Set<String> paths;
  private final Set<String> nativePaths = new HashSet<>();
  private final boolean ofEvent;
  private final boolean readByShell;
  private final boolean hasSlashPattern;

  PathStatements(Reach reach, Set<String> origins, boolean ofEvent) {
    this.ofEvent = ofEvent;
    statements = Statement.of(reach);
    Set<String> sources = new HashSet<>(origins);
    boolean slashPattern = false;
    for (Statement statement : statements) {
      if (statement.language() == Language.SHELL
          && statement.namesAny(origins)
          && Texts.containsAny(statement.text(), List.of("jq", "grep", "sed"))) {
        // The shell may hand the path on as an argument.
        sources.add("argv");
      }
      if (statement.language().isCode()) {
        nativePaths.addAll(statement.has(NATIVE) ? ValueNames.assignedBy(statement) : List.of());
        slashPattern |=
            statement.has(CODE_SLASH)
                || Texts.containsAny(
                    statement.text(),
                    List.of("CLAUDE_PROJECT_DIR", "HOME", "homedir", "expanduser", ".json"));
      }
    }
    hasSlashPattern = slashPattern;
    readByShell = sources.contains("argv");
    paths = ValueNames.derivedFrom(sources, statements, reach.functions);
  }

  PathHandling judge() {
    Set<Language> slashesOnly = new HashSet<>();
    Statement first = null;
    Place normalised = null;
    boolean leadingSlash = false;
    boolean knows = false;
    for (Statement statement : statements) {
      knows |= ofEvent && statement.has(CONVERTS);
      if (!statement.namesAny(paths)) {
        continue;
      }
      boolean shell = statement.language() == Language.SHELL;
      boolean matches = statement.has(shell ? SHELL_SLASH : CODE_MATCHES);
      boolean withNative =
          !shell && matches && (statement.has(NATIVE) || statement.namesAny(nativePaths));
      boolean rooted =
          matches && (statement.has(LEADING_SLASH) || (shell && statement.has(HOME_OR_PWD)));
      if (matches && statement.has(BACKSLASH)) {
        knows = true;
      } else if (withNative && !statement.has(CODE_SLASH)) {
        knows |= hasPlainPath(statement);
      } else if (withNative && !hasPlainPath(statement)) {
        normalised = normalised == null ? statement.place() : normalised;
      } else if (ofEvent ? matches && (shell || assumesSlashes(statement)) : rooted) {
        slashesOnly.add(statement.language());
        first = first == null ? statement : first;
        leadingSlash |= rooted;
      }
    }
    return new PathHandling(
        Set.copyOf(slashesOnly),
        first == null ? null : first.place(),
        leadingSlash,
        knows,
        readByShell,
        normalised);
  }

  private boolean assumesSlashes(Statement statement) {
    return statement.has(CODE_SLASH) || (hasSlashPattern && statement.has(CODE_MATCHES_VARIABLE));
  }

  /** Whether it uses the path as the event gave it, and not only a normalised copy. */
  private boolean hasPlainPath(Statement statement) {
    String outsideCalls =
        statement.text().replaceAll("(?:" + NATIVE.pattern() + ")(?:(?<=\\()[^)]*)?", "");
    for (String word : Texts.words(outsideCalls, "")) {
      if (paths.contains(word) && !nativePaths.contains(word)) {
        return true;
      }
    }
    return false;
  }
}
