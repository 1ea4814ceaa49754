package winhooks.scripts;

import java.util.List;
import winhooks.shell.Command;
import winhooks.shell.Word;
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

  private FolderListing() {}

  public static boolean mayListRoot(Reach reach) {
    if (reach.listsRoot) {
      return true;
    }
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

  /** Whether a word is a pattern in the root, as {@code "$ROOT"/*} is. */
  static boolean isPatternInRoot(Word word, Values values, ScriptFiles files) {
    if (!word.trailingText().contains("*")) {
      return false;
    }
    Values.Value value = values.of(word);
    int star = value == null ? -1 : value.text().indexOf('*');
    return value != null && star >= 0 && isRoot(value.text().substring(0, star), values, files);
  }

  /** Whether a command is {@code ls} or {@code find} on the root. */
  static boolean listsRoot(Command command, Values values, ScriptFiles files) {
    if (!List.of("ls", "find").contains(command.name())) {
      return false;
    }
    boolean named = false;
    for (Word word : command.words().subList(1, command.words().size())) {
      Values.Value value = values.of(word);
      if (value != null && isRoot(value.text(), values, files)) {
        return true;
      }
      named |= !word.leadingText().startsWith("-");
    }
    return !named && isRoot(".", values, files);
  }

  private static boolean isRoot(String folder, Values values, ScriptFiles files) {
    return files.plugin().root().equals(files.resolve(values.directory, folder));
  }
}
