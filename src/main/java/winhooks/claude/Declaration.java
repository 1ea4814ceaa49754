package winhooks.claude;

import java.nio.file.Path;
import java.util.List;
import winhooks.text.BadFile;
import winhooks.text.JsonFile;
import winhooks.text.Place;
import winhooks.text.Text;

/**
 * A file that declares hooks or servers.
 *
 * @param flaws entries that Claude Code cannot load, beside others that it can
 */
public record Declaration(Kind kind, JsonFile file, List<Entry> entries, List<BadFile> flaws) {
  /** Marketplaces and frontmatter are never edited. */
  public enum Kind {
    HOOKS_FILE,
    MCP_FILE,
    LSP_FILE,
    MANIFEST,
    SETTINGS,
    MARKETPLACE,
    SKILL,
    COMMAND;

    /** False for frontmatter, and for a marketplace that many plugins share. */
    public boolean isJsonOfItsOwn() {
      return this != MARKETPLACE && this != SKILL && this != COMMAND;
    }

    /** Whether Claude Code is known to refuse such a file unless it is plain UTF-8. */
    public boolean needsPlainUtf8() {
      return this != SETTINGS && this != MCP_FILE && this != LSP_FILE;
    }
  }

  public Declaration {
    entries = List.copyOf(entries);
    flaws = List.copyOf(flaws);
  }

  public static Declaration of(Kind kind, JsonFile file) throws BadFile {
    return DeclarationReader.read(kind, file, file.root());
  }

  public Path path() {
    return file.path();
  }

  public Text text() {
    return file.text();
  }

  /** Where an entry's command stands. */
  public Place place(Entry entry) {
    return new Place(path(), file.position(entry.launch().node().get("command")));
  }

  /** The same file with other text. */
  public Declaration with(Text text) throws BadFile {
    return of(kind, JsonFile.parse(path(), text));
  }
}
