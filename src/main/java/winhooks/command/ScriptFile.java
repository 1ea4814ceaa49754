package winhooks.command;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.files.Disk;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.Shebang;
import winhooks.shell.ShellLevel;
import winhooks.text.Lines;
import winhooks.text.Place;

/** A file that a hook runs or names. Its text is empty when it is no text, or could not be read. */
public final class ScriptFile {
  /** Enough for a first line, and for a link that Git checked out as text. */
  private static final int HEAD = 1024;

  private final Path path;
  private final byte[] bytes;
  private final boolean hasMark;
  private @Nullable String text;

  private @Nullable Lines lines;
  private final @Nullable Shebang shebang;
  private final @Nullable String problem;
  private @Nullable List<ShellLevel> levels;
  private final Map<Language, CodeText> sources = new HashMap<>();

  ScriptFile(Path path, byte[] bytes, @Nullable String problem) {
    this.path = path;
    this.bytes = bytes;
    this.problem = problem;
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.UTF_8);
    shebang = head.indexOf('\0') < 0 ? Shebang.of(head) : null;
    hasMark = head.startsWith("\uFEFF");
  }

  static ScriptFile unread(Path path, @Nullable String problem) {
    return new ScriptFile(path, new byte[0], problem);
  }

  public Path path() {
    return path;
  }

  /** Decoded at the first call: of a script that is only named, the first line is enough. */
  public String text() {
    if (text == null) {
      String content = new String(bytes, StandardCharsets.UTF_8);
      // Git Bash ignores carriage returns.
      String plain = content.replace("\r", "");
      text = plain.indexOf('\0') < 0 ? plain.substring(hasMark ? 1 : 0) : "";
    }
    return text;
  }

  public int size() {
    return bytes.length;
  }

  /** Whether it starts with a byte-order mark, which its text leaves out. */
  public boolean hasMark() {
    return hasMark;
  }

  public @Nullable Shebang shebang() {
    return shebang;
  }

  /** Why it could not be read. */
  public @Nullable String problem() {
    return problem;
  }

  /** Its text as a shell script. */
  public List<ShellLevel> levels() {
    if (levels == null) {
      levels = List.copyOf(ShellLevel.of(Script.parse(text())));
    }
    return levels;
  }

  /** Its text as Python or JavaScript. */
  public CodeText code(Language language) {
    return sources.computeIfAbsent(language, key -> CodeText.read(text(), key));
  }

  public Language language() {
    return shebang == null
        ? Language.byExtension(path.toString())
        : Language.ofInterpreter(shebang.interpreter());
  }

  /** "Linux" or "macOS" for a compiled program of that system, and otherwise null. */
  public @Nullable String compiledFor() {
    String magic = text().isEmpty() ? HexFormat.of().formatHex(Disk.part(path, 0, 4)) : "";
    if (magic.equals("7f454c46")) {
      return "Linux";
    }
    return List.of("cffaedfe", "cefaedfe", "cafebabe").contains(magic) ? "macOS" : null;
  }

  /** Whether it holds one relative path and nothing else, as Git's text form of a link does. */
  boolean looksLikeLink() {
    if (bytes.length > HEAD) {
      return false;
    }
    String text = text();
    return text.length() < 260
        && Quoting.isPlain(text.replace(' ', '_'))
        && !text.startsWith("/")
        && !text.contains(":");
  }

  public Place place(int offset) {
    if (lines == null) {
      lines = new Lines(text());
    }
    return new Place(path, lines.position(offset));
  }
}
