package winhooks.reach;

import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import winhooks.text.Texts;

/** Tells whether a hook may go through the entries of its plugin's root, and so meet our folder. */
public final class FolderListing {
  private static final List<String> LISTS =
      List.of(
          "listdir",
          "scandir",
          "iterdir",
          "glob",
          "rglob",
          "os.walk",
          "readdir",
          "readdirSync",
          "globSync");
  private static final List<String> OWN_PLACE =
      List.of("CLAUDE_PLUGIN_ROOT", "__file__", "__dirname", "import.meta");

  private static final List<String> WALKS = List.of("rglob(", "walk(", "**/", "recursive=True");
  private static final Pattern SUBFOLDER = Pattern.compile("[,/+] *['\"]/?[a-z]");

  /** How far into its plugin a hook looks. */
  public enum Depth {
    NONE,
    /** The root's own entries. */
    ROOT,
    /** Every file below the root, also in hidden folders. */
    ALL;

    public Depth or(Depth other) {
      return other.compareTo(this) > 0 ? other : this;
    }
  }

  private FolderListing() {}

  public static Depth depth(Reach reach) {
    boolean inCode = codeMayList(reach);
    return reach.listing.or(!inCode ? Depth.NONE : codeWalksRoot(reach) ? Depth.ALL : Depth.ROOT);
  }

  /** None of our files is Markdown, so a search for skills or commands meets none. */
  private static boolean codeWalksRoot(Reach reach) {
    List<Statement> statements = new ArrayList<>();
    List<Statement> all = Statement.of(reach);
    for (Statement statement : all) {
      if (statement.language().isCode() && !statement.has(SUBFOLDER)) {
        statements.add(statement);
      }
    }
    Set<String> origins = Set.of("CLAUDE_PLUGIN_ROOT", "__file__", "__dirname", "meta");
    Set<String> roots = ValueNames.derivedFrom(origins, statements, Set.of());
    for (Statement statement : all) {
      String text = statement.text();
      boolean walks =
          Texts.containsAny(text, WALKS)
              || (text.contains("readdir") && text.contains("recursive"));
      if (walks && statement.namesAny(roots) && !text.contains(".md")) {
        return true;
      }
    }
    return false;
  }

  private static boolean codeMayList(Reach reach) {
    for (Code code : reach.code) {
      for (String function :
          Texts.containsAny(code.source().text(), OWN_PLACE) ? LISTS : List.<String>of()) {
        if (!code.uses(function).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  /** For a word that is a pattern in the root, as {@code "$ROOT"/*} is. */
  static Depth ofPattern(Word word, Values values, ScriptFiles files) {
    Values.Value value = word.trailingText().contains("*") ? values.of(word) : null;
    int star = value == null ? -1 : value.text().indexOf('*');
    return value != null && star >= 0 && isRoot(value.text().substring(0, star), values, files)
        ? Depth.ROOT
        : Depth.NONE;
  }

  /** For a command that is {@code ls} or {@code find} on the root. */
  static Depth ofCommand(Command command, Values values, ScriptFiles files) {
    if (!List.of("ls", "find").contains(command.name())) {
      return Depth.NONE;
    }
    boolean named = false;
    boolean onRoot = false;
    boolean deep = command.name().equals("find");
    for (Word word : command.words().subList(1, command.words().size())) {
      Values.Value value = values.of(word);
      onRoot |= value != null && isRoot(value.text(), values, files);
      named |= !word.leadingText().startsWith("-");
      deep &= !word.trailingText().endsWith(".md");
    }
    if (!onRoot && (named || !isRoot(".", values, files))) {
      return Depth.NONE;
    }
    return deep ? Depth.ALL : Depth.ROOT;
  }

  private static boolean isRoot(String folder, Values values, ScriptFiles files) {
    return files.plugin().root().equals(files.resolve(values.directory, folder));
  }
}
