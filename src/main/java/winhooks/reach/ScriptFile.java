package winhooks.reach;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.shell.syntax.Quoting;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.Shebang;
import winhooks.shell.syntax.ShellLevel;
import winhooks.text.Place;
import winhooks.text.Position;

/** A file that a hook runs or names. Its text is empty when it is no text, or could not be read. */
public final class ScriptFile {
  private final Path path;
  private final String text;
  private final boolean hasMark;
  private final boolean hasCrlf;
  private final @Nullable Shebang shebang;
  private final @Nullable String problem;
  private @Nullable List<ShellLevel> levels;
  private final Map<Language, SourceText> sources = new HashMap<>();

  ScriptFile(Path path, String content, @Nullable String problem) {
    this.path = path;
    this.problem = problem;
    shebang = Shebang.of(content);
    hasMark = content.startsWith("\uFEFF");
    hasCrlf = content.contains("\r\n");
    // Git Bash ignores carriage returns.
    text = content.substring(hasMark ? 1 : 0).replace("\r", "");
  }

  public Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  /** Whether it starts with a byte-order mark, which its text leaves out. */
  public boolean hasMark() {
    return hasMark;
  }

  /** Whether it was checked out with CRLF, which its text leaves out. */
  public boolean hasCrlf() {
    return hasCrlf;
  }

  public @Nullable Shebang shebang() {
    return shebang;
  }

  /** Why it could not be read. */
  @Nullable String problem() {
    return problem;
  }

  /** Its text as a shell script. */
  public List<ShellLevel> levels() {
    if (levels == null) {
      levels = List.copyOf(ShellLevel.of(Script.parse(text)));
    }
    return levels;
  }

  /** Its text as Python or JavaScript. */
  SourceText source(Language language) {
    SourceText source = sources.get(language);
    if (source == null) {
      source = SourceText.read(text, language);
      sources.put(language, source);
    }
    return source;
  }

  public Language language() {
    return shebang == null
        ? Language.byExtension(path.toString())
        : Language.ofInterpreter(shebang.interpreter());
  }

  /** "Linux" or "macOS" for a compiled program of that system, and otherwise null. */
  public @Nullable String compiledFor() {
    String magic = text.isEmpty() ? HexFormat.of().formatHex(Disk.part(path, 0, 4)) : "";
    if (magic.equals("7f454c46")) {
      return "Linux";
    }
    return List.of("cffaedfe", "cefaedfe", "cafebabe").contains(magic) ? "macOS" : null;
  }

  /** Whether it holds one relative path and nothing else, as Git's text form of a link does. */
  boolean looksLikeLink() {
    return text.length() < 260
        && Quoting.isPlain(text.replace(' ', '_'))
        && !text.startsWith("/")
        && !text.contains(":");
  }

  public Place place(int offset) {
    return new Place(path, Position.of(text, offset));
  }
}
