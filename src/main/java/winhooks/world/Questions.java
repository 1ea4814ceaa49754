package winhooks.world;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Server;
import winhooks.command.Fallbacks;
import winhooks.command.ScriptFile;
import winhooks.command.Subject;
import winhooks.machine.Machine;
import winhooks.paths.Spelling;
import winhooks.shell.Quoting;
import winhooks.text.Place;

/**
 * Asks a plugin's words: does it test for Windows, does its bash need /c/a, and would it trip over
 * our files?
 */
final class Questions {
  private static final Phrase GIT_ROOT = Phrase.words("--show-toplevel", "--absolute-git-dir");
  private static final Phrase PROJECT = Phrase.words("CLAUDE_PROJECT_DIR");

  /** The end of a walk up the folders, or a test for starting with $HOME or $PWD. */
  private static final Phrase TESTS_A_START =
      Phrase.of(
          "\\s(?:==?|!=)\\s+['\"]?/['\"]?[\\s;\\]]|[#^]\"?\\$\\{?(?:HOME|PWD)\\b|\\$\\{?(?:HOME|PWD)\\}?\"?/?\"?\\*",
          "= ",
          "HOME",
          "PWD");

  private static final Phrase TESTS_FOR_A_SLASH =
      Phrase.of(
          "[\\s|(]['\"]?/['\"]?\\*(?![\\w./])|(?<!\\[)\\^/(?![\\w(-])|startswith\\(\"/\"\\)",
          "/*",
          "/\"*",
          "/'*",
          "^/",
          "startswith");

  /** The pwd with which a script finds its own folder does not count. */
  private static final Phrase NAMES_A_ROOT =
      Phrase.of(
          "\\$\\{?(?:HOME|PWD)\\b|\\benv\\.(?:HOME|PWD)\\b|(?<=[\\s=:(|])~/|--relative-(?:to|base)|\\b(?:realpath|readlink"
              + " -f) \\.(?![\\w/.])|(?<!(?:dirname|BASH_SOURCE|\\{0%)[^\\n"
              + "]{0,70})\\bpwd\\b",
          "HOME", "PWD", "~/", "--relative-", "pwd", "realpath", "readlink");

  /**
   * The script hands paths to programs of Windows unconverted, or builds Claude Code's name for
   * C:/a.
   */
  private static final Phrase WANTS_A_DRIVE =
      Phrase.words("MSYS_NO_PATHCONV", "claude/projects", "pwd -W");

  private static final Phrase OWN_FOLDER =
      Phrase.of(
          "PLUGIN_ROOT\\b|\\b(?:BASH_SOURCE|__file__|__dirname|import\\.meta)\\b|\\$\\{?0\\b",
          "PLUGIN_ROOT",
          "BASH_SOURCE",
          "__file__",
          "__dirname",
          "import.meta",
          "$0",
          "${0");
  private static final String ELSEWHERE =
      "(?!\"?(?:[~/]|\\$\\{?(?:HOME|CLAUDE_PROJECT_DIR|TMPDIR)\\b))";
  private static final Phrase BASH_LISTS =
      Phrase.of("\\bls\\s|\\bfor\\s+\\w+\\s+in\\s[^;\\n]*\\*(?!\\.\\w)", "ls", "for ");
  private static final Phrase BASH_SEARCHES =
      Phrase.of("(?:^|[\\n;&|(`])\\s*find\\s+" + ELSEWHERE + "[\"$.]", "find");
  private static final Phrase CODE_LISTS =
      Phrase.words("listdir", "scandir", "iterdir", "glob", "readdir", "readdirSync", "globSync");
  private static final Phrase CODE_SEARCHES =
      Phrase.of(
          "\\b(?:rglob|os\\.walk)\\b|\\breaddir\\w*\\([^;]{0,60}\\brecursive\\b",
          "rglob",
          "os.walk",
          "readdir");

  private final List<Subject> subjects;
  private final Machine machine;
  private final PluginScripts scripts;
  private final List<Wording> ofHooks;

  Questions(List<Subject> subjects, Predicate<Path> counts) {
    this.subjects = subjects;
    machine = subjects.get(0).machine();
    scripts = new PluginScripts(subjects.get(0).files(), counts);
    subjects.stream().filter(subject -> subject.entry() instanceof Handler).forEach(scripts::add);
    ofHooks = List.copyOf(scripts.all);
  }

  Answers answer() {
    Place windows = testForWindows(ofHooks);
    subjects.stream().filter(subject -> subject.entry() instanceof Server).forEach(scripts::add);
    // A bundled server nearly always tests for Windows, so it decides only where no hook deals with
    // paths.
    if (windows == null
        && ofHooks.stream().allMatch(Wording::isShell)
        && PlainWords.PATH_FIELD.in(ofHooks) == null) {
      windows = testForWindows(scripts.all);
    }
    Place root = windows == null ? needForARoot(shell(ofHooks)) : null;
    PathSpelling spelling =
        windows != null
            ? PathSpelling.WINDOWS
            : root != null ? PathSpelling.POSIX : PathSpelling.MIXED;

    List<Wording> listing =
        scripts.all.stream().filter(one -> OWN_FOLDER.in(one.text()) >= 0).toList();
    Place searches = first(BASH_SEARCHES, CODE_SEARCHES, listing);
    Place lists = searches != null ? searches : first(BASH_LISTS, CODE_LISTS, listing);

    List<Wording> shell = shell(scripts.all);
    List<String> parents = machine.isWindows() ? ParentPids.in(shell) : null;
    Map<String, String> variables = new LinkedHashMap<>();
    variables.put("WIN_HOOKS_WORDS", World.list(words(shell)));
    if (machine.isWindows()) {
      variables.put("WIN_HOOKS_SPELLING", spelling.id());
      variables.put(
          "WIN_HOOKS_NO_PATHS",
          World.list(PlainWords.noPaths(shell.stream().map(Wording::text).toList())));
    }
    variables.put("WIN_HOOKS_PARENTS", World.list(parents == null ? List.of() : parents));
    variables.put("WIN_HOOKS_RETRIES", World.list(retries(shell)));
    variables.put("WIN_HOOKS_LINKS", World.list(links()));
    variables
        .entrySet()
        .removeIf(one -> one.getValue().isEmpty() && !one.getKey().equals("WIN_HOOKS_WORDS"));
    return new Answers(
        spelling,
        windows != null ? windows : root,
        searches != null
            ? Answers.Listing.ALL_FILES
            : lists != null ? Answers.Listing.VISIBLE_FILES : Answers.Listing.NONE,
        lists,
        variables,
        scripts.all.stream()
            .map(Wording::file)
            .filter(Objects::nonNull)
            .map(ScriptFile::path)
            .collect(Collectors.toCollection(TreeSet::new)),
        parents != null);
  }

  private static List<Wording> shell(List<Wording> texts) {
    return texts.stream().filter(Wording::isShell).toList();
  }

  private static @Nullable Place first(Phrase inBash, Phrase inCode, List<Wording> texts) {
    Place found = inBash.in(shell(texts));
    return found != null ? found : inCode.in(texts.stream().filter(one -> !one.isShell()).toList());
  }

  private @Nullable Place testForWindows(List<Wording> texts) {
    for (Wording one : texts) {
      int at = one.isShell() ? WindowsTests.IN_BASH.in(one.text()) : -1;
      // Shell text may hold Python or JavaScript.
      at =
          at >= 0
              ? at
              : one.isShell()
                      && Phrase.words("process.platform", "sys.platform", "os.name").in(one.text())
                          < 0
                  ? -1
                  : WindowsTests.inCode(one.text());
      if (at >= 0) {
        return one.place(at);
      }
    }
    // What is too large to search may well test for Windows.
    return scripts.unreadCode == null ? null : Place.startOf(scripts.unreadCode.path());
  }

  private static @Nullable Place needForARoot(List<Wording> shell) {
    boolean getsAPath = PlainWords.PATH_FIELD.in(shell) != null || GIT_ROOT.in(shell) != null;
    Place found = getsAPath || PROJECT.in(shell) != null ? TESTS_A_START.in(shell) : null;
    found = found == null && getsAPath ? TESTS_FOR_A_SLASH.in(shell) : found;
    return found == null && getsAPath && WANTS_A_DRIVE.in(shell) == null
        ? NAMES_A_ROOT.in(shell)
        : found;
  }

  private Set<String> words(List<Wording> shell) {
    Set<String> words = PlainWords.in(shell, scripts.all);
    if (scripts.hasLinkedFolder) {
      words.add("linked-folder");
    }
    // This event's reply is a bare path.
    if (subjects.stream()
        .anyMatch(
            one -> one.entry() instanceof Handler hook && hook.event().equals("WorktreeCreate"))) {
      words.add("reply");
    }
    return words;
  }

  private List<String> links() {
    return scripts.sourcedLinks.stream()
        .filter(link -> Quoting.isPlain(link.file().text()))
        .map(
            link ->
                link.file().text() + "*" + Spelling.mixed(Objects.requireNonNull(link.target())))
        .toList();
  }

  /**
   * The scripts in whose shell a failure of python3 leads to the same work under another Python.
   * That is their way for Windows.
   */
  private Set<String> retries(List<Wording> shell) {
    Set<String> paths = new TreeSet<>();
    for (Wording one : shell) {
      ScriptFile file = one.file();
      if (file != null
          && one.text().contains("python3")
          && Phrase.words("python", "py -3").in(one.text()) >= 0
          && !machine.runsToday("python3")
          && Fallbacks.retriesPython3(file, machine)) {
        for (Wording loader = one;
            loader != null && loader.file() != null;
            loader = loader.sourcedBy()) {
          paths.add(Spelling.mixed(loader.file().path()));
        }
      }
    }
    return paths;
  }
}
