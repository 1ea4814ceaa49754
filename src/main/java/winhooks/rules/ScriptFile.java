package winhooks.rules;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Invocation;
import winhooks.shell.Layer;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.Shebang;
import winhooks.text.Limits;
import winhooks.text.Position;

/** A file that a hook runs or names. Its text is empty when it is no text, or could not be read. */
final class ScriptFile {
  final Path path;
  final String text;
  final boolean hasMark;
  final @Nullable Shebang shebang;
  final @Nullable String problem;
  private @Nullable List<Layer> layers;
  private @Nullable List<PythonImports.Import> imports;

  enum Language {
    SHELL,
    PYTHON,
    JAVASCRIPT,
    BATCH,
    OTHER
  }

  ScriptFile(Path path, String content, @Nullable String problem) {
    this.path = path;
    this.problem = problem;
    shebang = Shebang.of(content);
    hasMark = content.startsWith("\uFEFF");
    // Git Bash ignores carriage returns.
    text = content.substring(hasMark ? 1 : 0).replace("\r", "");
  }

  List<Layer> layers() {
    if (layers == null) {
      layers = Layer.of(Script.parse(text));
    }
    return layers;
  }

  List<PythonImports.Import> imports() {
    if (imports == null) {
      imports = PythonImports.of(text);
    }
    return imports;
  }

  Language language() {
    return shebang == null ? byExtension(path.toString()) : ofInterpreter(shebang.interpreter());
  }

  static Language ofInterpreter(String name) {
    if (Invocation.isShell(name) || name.equals("source") || name.equals(".")) {
      return Language.SHELL;
    }
    if (Invocation.isPython(name) || name.equals("uv")) {
      return Language.PYTHON;
    }
    return List.of("node", "bun", "tsx", "deno").contains(name)
        ? Language.JAVASCRIPT
        : Language.OTHER;
  }

  static Language byExtension(String name) {
    int dot = name.lastIndexOf('.');
    return switch (dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
      case "sh", "bash" -> Language.SHELL;
      case "py" -> Language.PYTHON;
      case "js", "cjs", "mjs", "ts" -> Language.JAVASCRIPT;
      case "cmd", "bat" -> Language.BATCH;
      default -> Language.OTHER;
    };
  }

  /** Whether it holds one relative path and nothing else, as Git's text form of a link does. */
  boolean looksLikeLink() {
    return text.length() < 260
        && Quoting.isPlain(text.replace(' ', '_'))
        && !text.startsWith("/")
        && !text.contains(":");
  }

  /** Its string literals that end in {@code .sh}. */
  Set<String> namedShellScripts() {
    Set<String> names = new LinkedHashSet<>();
    for (int at = text.indexOf(".sh");
        at > 0 && names.size() < Limits.SCRIPTS_PER_HOOK;
        at = text.indexOf(".sh", at + 1)) {
      int end = at + 3;
      if (end < text.length() && "'\"`".indexOf(text.charAt(end)) >= 0) {
        int start = at;
        while (start > 0 && at - start < 200 && Quoting.isPlain(text.substring(start - 1, start))) {
          start--;
        }
        names.add(text.substring(start, end));
      }
    }
    return names;
  }

  Finding.Place place(int offset) {
    return new Finding.Place(path, Position.of(text, offset));
  }
}
