package winhooks.run;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Declarations;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Inventory;
import winhooks.claude.Plugin;
import winhooks.claude.Server;
import winhooks.claude.SourceTree;
import winhooks.claude.Task;
import winhooks.claude.Tasks;
import winhooks.command.Deadline;
import winhooks.command.ScriptFiles;
import winhooks.diagnosis.Classifier;
import winhooks.diagnosis.Diagnosis;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Transaction;
import winhooks.lint.Lint;
import winhooks.machine.Machine;
import winhooks.machine.StockWindows;
import winhooks.patch.MarkdownQuotes;
import winhooks.patch.SourceEdits;
import winhooks.rules.Finding;
import winhooks.rules.Rule;
import winhooks.rules.Rules;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Limits;
import winhooks.text.Place;
import winhooks.text.Position;
import winhooks.text.Secrets;
import winhooks.text.Text;
import winhooks.text.Texts;

/** What would break in an author's plugins on a stock Windows machine. Nothing is started. */
public final class Checkup {
  private static final int LONG_LINE = 4096;
  private static final Pattern IGNORE =
      Pattern.compile("(?:#|//|<!--) *win-hooks: *ignore +([a-z0-9, -]+)");

  private static final Set<String> NOT_FOR_WINDOWS =
      Set.of(
          "mac",
          "macos",
          "osx",
          "darwin",
          "ios",
          "xcode",
          "linux",
          "assets",
          "templates",
          "examples");

  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Map<Path, List<String>> lines = new HashMap<>();
  private final List<Path> fixed = new ArrayList<>();
  private final Set<String> ignored;
  private final Machine machine;
  private final int plugins;
  private int hooks;
  private int servers;
  private int scripts;

  /**
   * One finding at one place.
   *
   * @param rewrite a command, when one would do, and otherwise a sentence
   * @param source the line that the place names
   */
  public record Item(String plugin, Finding finding, Place place, String rewrite, String source) {
    public boolean isAdvice() {
      return finding.kind() == Finding.Kind.ADVICE;
    }
  }

  /**
   * @param folder one plugin, a repository of plugins, or a project with hooks in its settings
   * @param ignored the ids of the rules to leave out
   * @param fix whether to make the rewrites that mean the same on every system first
   */
  public Checkup(Path folder, Set<String> ignored, boolean fix, Progress progress) {
    this.ignored = ignored;
    ignored.forEach(UsageError::requireRule);
    Inventory inventory = SourceTree.scan(folder);
    if (inventory.plugins().isEmpty()
        && inventory.problems().isEmpty()
        && !Files.exists(folder.resolve(".claude-plugin"))) {
      throw new UsageError(
          folder
              + (Files.isDirectory(folder)
                  ? " holds no plugin: there is no .claude-plugin, hooks/hooks.json or"
                      + " .claude/settings.json in it."
                  : " is not a folder."));
    }
    plugins = inventory.plugins().size();
    unreadable(String.valueOf(folder.getFileName()), inventory.problems());
    machine = new StockWindows(folder.getFileSystem());
    for (int i = 0; i < plugins; i++) {
      progress.step("Checking", i, plugins);
      Plugin plugin = inventory.plugins().get(i);
      try {
        if (fix) {
          fix(plugin);
        }
        check(plugin);
      } catch (Deadline.Passed e) {
        add(
            plugin.id(),
            Rules.tooSlow(plugin),
            Place.startOf(plugin.root()),
            "Check it alone, on a machine that is less busy.");
      }
    }
  }

  public List<Item> items() {
    return List.copyOf(items.values());
  }

  /** The files that were rewritten. */
  public List<Path> fixed() {
    return List.copyOf(fixed);
  }

  public int plugins() {
    return plugins;
  }

  public int hooks() {
    return hooks;
  }

  public int servers() {
    return servers;
  }

  public int scripts() {
    return scripts;
  }

  public long problems() {
    return items.values().stream().filter(item -> !item.isAdvice()).count();
  }

  private Classifier classifier(Plugin plugin, Declarations declarations) {
    return new Classifier(
        machine,
        new ScriptFiles(plugin, project(plugin), Disk.unwatched(), Deadline.none()),
        declarations.found(),
        script -> true);
  }

  private static Path project(Plugin plugin) {
    return plugin.origin().isSettings()
        ? plugin.root().resolveSibling(".").normalize()
        : plugin.root();
  }

  private void fix(Plugin plugin) {
    Declarations declarations = Declarations.of(plugin, Disk.unwatched());
    Classifier classifier = classifier(plugin, declarations);
    List<@Nullable Change> changes = new ArrayList<>();
    for (Declaration declaration : declarations.found()) {
      changes.add(
          declarations.isOutside(declaration)
              ? null
              : SourceEdits.of(declaration, classifier, (rule, place) -> !isIgnored(rule, place)));
    }
    for (Path file : declarations.markdown().keySet()) {
      changes.add(
          ignored.contains(Rules.ALLOWED_TOOLS.id()) || Disk.within(plugin.root(), file) == null
              ? null
              : SourceEdits.ofMarkdown(file));
    }
    for (Change change : changes.stream().filter(Objects::nonNull).toList()) {
      Transaction.Failure failure = Transaction.apply(List.of(change));
      lines.remove(change.file());
      if (failure != null) {
        add(
            plugin.id(),
            Rules.writeFailed(failure),
            Place.startOf(failure.file()),
            "Remove the cause, and run the command again.");
      } else {
        fixed.add(change.file());
      }
    }
  }

  private void check(Plugin plugin) {
    Declarations declarations = Declarations.of(plugin, Disk.unwatched());
    unreadable(plugin.id(), declarations.problems());
    for (Path link : declarations.linkedSkills().keySet()) {
      add(
          plugin.id(),
          Rules.TEXT_SYMLINK.ofSkill(true),
          Place.startOf(link),
          "Ship the folder itself, or name its target under \"skills\" in plugin.json.");
    }
    Classifier classifier = classifier(plugin, declarations);
    Lint lint =
        new Lint(
            plugin,
            project(plugin),
            machine,
            classifier.answers(),
            plugins == 1 ? Deadline.none() : Deadline.forOnePlugin());
    declarations
        .markdown()
        .forEach(
            (file, text) ->
                MarkdownQuotes.inRules(text)
                    .forEach(
                        edit ->
                            add(
                                plugin.id(),
                                Rules.ALLOWED_TOOLS.repairable(
                                    "with a space in the plugin's folder, this rule permits no"
                                        + " command that works"),
                                new Place(file, Position.of(text, edit.start())),
                                edit.replacement())));
    checkForCodex(plugin);
    List<Declaration> all = new ArrayList<>(declarations.found());
    if (!plugin.origin().isSettings()) {
      all.addAll(Tasks.of(plugin, declarations, Disk.unwatched()));
    }
    for (Declaration declaration : all) {
      Encoding encoding = declaration.text().encoding();
      if (encoding != Encoding.UTF_8 && declaration.kind().needsPlainUtf8()) {
        add(
            plugin.id(),
            Rules.encoding(encoding),
            Place.startOf(declaration.path()),
            "Save it as UTF-8 without a byte-order mark.");
      }
      for (Entry entry : declaration.entries()) {
        hooks += entry instanceof Handler ? 1 : 0;
        servers += entry instanceof Server ? 1 : 0;
        scripts += entry instanceof Task ? 1 : 0;
        add(plugin, declaration, entry, lint.read(classifier.classify(entry, declaration, false)));
      }
    }
  }

  private void checkForCodex(Plugin source) {
    Plugin plugin = new Plugin(source.id(), source.root(), Plugin.Origin.CODEX, null);
    if (!Files.exists(plugin.root().resolve(Plugin.CODEX_MANIFEST))) {
      return;
    }
    Declarations declarations = Declarations.of(plugin, Disk.unwatched());
    Classifier classifier = classifier(plugin, declarations);
    for (Declaration declaration : declarations.found()) {
      for (Entry entry : declaration.entries()) {
        if (classifier.classify(entry, declaration, false).findings().stream()
            .anyMatch(finding -> finding.rule().equals(Rules.COMMAND_WINDOWS))) {
          add(
              plugin.id(),
              Rules.COMMAND_WINDOWS.repairable(
                  "it has no commandWindows, and fails under the PowerShell that Codex gives it"
                      + " to"),
              declaration.place(entry),
              "Add a commandWindows that is written for PowerShell.");
        }
      }
    }
  }

  private void add(Plugin plugin, Declaration declaration, Entry entry, Diagnosis diagnosis) {
    for (Finding finding : diagnosis.findings()) {
      // What only a user can see to is a note for the author.
      boolean isNote =
          Rules.isAboutAProgram(finding)
              || (finding.rule().equals(Rules.JQ)
                  && finding.kind() == Finding.Kind.REPAIRABLE
                  && diagnosis.subject().reach().asksFor("jq"))
              || (finding.rule().equals(Rules.POWERSHELL_MATCHER) && diagnosis.subject().isGuard());
      boolean isPrecaution =
          finding.presumesWrapper() || finding.rule().equals(Rules.POWERSHELL_MATCHER);
      if (finding.kind() != Finding.Kind.COMPATIBLE
          && (!isPrecaution || (isNote && !finding.rule().equals(Rules.JQ)))) {
        for (Place place :
            finding.places().isEmpty() ? List.of(declaration.place(entry)) : finding.places()) {
          add(
              plugin.id(),
              isNote || (entry instanceof Task && isNotForWindows(plugin, place.file()))
                  ? finding.asAdvice()
                  : finding,
              place,
              rewrite(finding, entry, diagnosis));
        }
      }
    }
  }

  /** A skill's script that its path shows to be for another system, or to be copied and not run. */
  private static boolean isNotForWindows(Plugin plugin, Path script) {
    return script.startsWith(plugin.root())
        && Texts.words(plugin.root().relativize(script).toString().toLowerCase(Locale.ROOT), "")
            .stream()
            .anyMatch(NOT_FOR_WINDOWS::contains);
  }

  private static String rewrite(Finding finding, Entry entry, Diagnosis diagnosis) {
    if (finding.kind() == Finding.Kind.REPAIRABLE
        && finding.place() == null
        && finding.remedy() == null) {
      return entry instanceof Server
          ? "Start the server with a program that has the same name on every system, such as node,"
              + " npx or uv."
          : (entry.launch().isExecForm() ? "Without \"args\": " : "")
              + Secrets.mask(diagnosis.portable());
    }
    if (finding.command() != null && Rules.isAboutAProgram(finding)) {
      return (entry instanceof Handler ? "Guard the call with command -v, and tell" : "Tell")
          + " users to run "
          + finding.command()
          + ".";
    }
    return Objects.requireNonNullElse(finding.remedy(), finding.rule().repair());
  }

  private void unreadable(String plugin, List<BadFile> problems) {
    for (BadFile problem : problems) {
      add(
          plugin,
          Rules.unreadable(problem),
          new Place(problem.file(), problem.position()),
          "Correct the file, so that Claude Code can load it.");
    }
  }

  /** A thing is said once for each file, at its first place. */
  private void add(String plugin, Finding finding, Place place, String rewrite) {
    if (!isIgnored(finding.rule(), place)) {
      Position at = place.position();
      // Each edit of a command is a rewrite of its own.
      items.putIfAbsent(
          place.file() + finding.cause() + (finding.rule().editsPortably() ? at : ""),
          new Item(plugin, finding, place, rewrite, line(place.file(), at.line())));
    }
  }

  /** A comment counts for its own line, and for the next one if it stands alone. */
  private boolean isIgnored(Rule rule, Place place) {
    int number = place.position().line();
    String text = line(place.file(), number);
    // Of a minified line, only the end is searched.
    Matcher own =
        IGNORE.matcher(text).region(Math.max(0, text.length() - LONG_LINE), text.length());
    Matcher before = IGNORE.matcher(line(place.file(), number - 1).strip());
    Predicate<Matcher> namesRule =
        comment -> List.of(comment.group(1).split("[, ]+", -1)).contains(rule.id());
    return ignored.contains(rule.id())
        || (own.find() && namesRule.test(own))
        || (before.lookingAt() && namesRule.test(before));
  }

  private String line(Path file, int number) {
    if (number < 1) {
      return "";
    }
    // A finding about a whole file stands at line 1, and that file may be a large bundle.
    List<String> all = number == 1 && !lines.containsKey(file) ? read(file, LONG_LINE) : List.of();
    if (all.size() < 2) {
      all = lines.computeIfAbsent(file, key -> read(key, Limits.JSON_BYTES));
    }
    return number <= all.size() ? all.get(number - 1) : "";
  }

  private static List<String> read(Path file, int limit) {
    byte[] bytes = Disk.part(file, 0, limit);
    String text;
    try {
      text = Text.decode(file, bytes).content();
    } catch (BadFile e) {
      text = new String(bytes, StandardCharsets.UTF_8);
    }
    return List.of(text.replace("\r\n", "\n").split("\n", -1));
  }
}
