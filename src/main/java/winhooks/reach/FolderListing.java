package winhooks.reach;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Word;
import winhooks.text.Texts;

/**
 * The folders of its plugin whose entries a hook may go through, and where it would meet our files.
 *
 * @param everywhere whether it searches the plugin at every depth, also in hidden folders
 */
public record FolderListing(Set<Path> folders, boolean everywhere) {
  public static final FolderListing NONE = new FolderListing(Set.of(), false);

  private static final List<String> LISTS =
      List.of("listdir", "scandir", "iterdir", "glob", "readdir", "readdirSync", "globSync");
  private static final List<String> WALKS = List.of("rglob", "walk", "recursive");
  private static final List<String> OWN_PLACE =
      List.of("CLAUDE_PLUGIN_ROOT", "__file__", "__dirname", "import.meta");
  private static final Pattern SUBFOLDER = Pattern.compile("[,/+] *['\"]/?[a-z]");

  public FolderListing plus(FolderListing other) {
    Set<Path> all = new HashSet<>(folders);
    all.addAll(other.folders);
    return new FolderListing(Set.copyOf(all), everywhere || other.everywhere);
  }

  public boolean includes(Path folder) {
    return everywhere || folders.contains(folder);
  }

  public static FolderListing of(Subject subject) {
    Reach reach = subject.reach();
    Path root = subject.files().plugin().root();
    Set<Path> folders = new HashSet<>(reach.listedFolders);
    boolean everywhere = reach.walksPlugin;
    for (Code code : reach.code) {
      if (!code.containsAny(OWN_PLACE)) {
        continue;
      }
      everywhere |= usesOnOwnPlace(code, WALKS);
      if (usesOnOwnPlace(code, LISTS)) {
        folders.addAll(List.of(root, root.resolve("hooks")));
      } else if (code.contains("hooks")
          && LISTS.stream()
              .flatMap(name -> code.uses(name).stream())
              .anyMatch(use -> use.line().toLowerCase(Locale.ROOT).contains("hooks"))) {
        folders.add(root.resolve("hooks"));
      }
    }
    return new FolderListing(Set.copyOf(folders), everywhere);
  }

  /** Whether one of these is used on the script's own folder. None of our files is Markdown. */
  private static boolean usesOnOwnPlace(Code code, List<String> functions) {
    Set<String> names = new HashSet<>(List.of("CLAUDE_PLUGIN_ROOT", "__file__", "__dirname"));
    List<Use> places = new ArrayList<>(code.strings("CLAUDE_PLUGIN_ROOT"));
    OWN_PLACE.forEach(name -> places.addAll(code.uses(name)));
    for (Use place : places) {
      String line = place.line();
      if (line.contains("=") && !SUBFOLDER.matcher(line).find()) {
        Texts.words(line.substring(0, line.indexOf('=')), "").stream()
            .reduce((first, last) -> last)
            .ifPresent(names::add);
      }
    }
    return functions.stream()
        .flatMap(name -> code.uses(name).stream())
        .map(Use::line)
        .anyMatch(line -> namesTheFolderItself(line, names));
  }

  /** For a word that is a pattern, as {@code "$ROOT"/*} is. */
  static void notePattern(Word word, Values values, ScriptFiles files, Reach reach) {
    Values.Value value = word.trailingText().contains("*") ? values.of(word) : null;
    int star = value == null ? -1 : value.text().indexOf('*');
    if (value == null || star < 0) {
      return;
    }
    Path folder = files.resolve(values.directory, value.text().substring(0, star));
    // Below the root our only file is a backup, which a pattern such as *.sh passes by.
    if (folder != null && (value.text().endsWith("*") || folder.equals(files.plugin().root()))) {
      reach.listedFolders.add(folder);
    }
  }

  /** For {@code ls} and {@code find}. */
  static void noteCommand(Command command, Values values, ScriptFiles files, Reach reach) {
    if (!List.of("ls", "find").contains(command.name())) {
      return;
    }
    List<Word> operands =
        command.words().stream()
            .skip(1)
            .filter(word -> !word.leadingText().startsWith("-"))
            .toList();
    List<String> names =
        operands.isEmpty()
            ? List.of(".")
            : operands.stream()
                .map(values::of)
                .filter(Objects::nonNull)
                .map(Values.Value::text)
                .toList();
    boolean deep =
        command.name().equals("find")
            && operands.stream().noneMatch(word -> word.trailingText().endsWith(".md"));
    for (String name : names) {
      Path folder = files.resolve(values.directory, name);
      if (folder != null) {
        reach.listedFolders.add(folder);
        reach.walksPlugin |= deep && folder.equals(files.plugin().root());
      }
    }
  }

  private static boolean namesTheFolderItself(String line, Set<String> names) {
    String name = Texts.words(line, "").stream().filter(names::contains).findFirst().orElse(null);
    return name != null
        && !Texts.containsAny(line, List.of(".md", "mkdir", "rmSync", "rm("))
        && !SUBFOLDER.matcher(line.substring(line.indexOf(name))).find();
  }
}
