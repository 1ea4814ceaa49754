package winhooks.lint.code;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import winhooks.command.Call;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.text.Limits;
import winhooks.text.Place;

/**
 * Python or JavaScript that a hook can reach: a file, or code that a shell command holds.
 *
 * @param inlineIn for code without a file, the call that holds it
 * @param sure false when it may never run, as when its name is computed. It then raises no alarm
 * @param loadedBy for a module, the import that leads to it
 */
public record Code(
    Language language,
    SourceText source,
    @Nullable ScriptFile file,
    @Nullable Call inlineIn,
    boolean sure,
    @Nullable Use loadedBy) {

  /** Whether its author has thought of Windows. */
  public boolean hasWindowsBranch() {
    return source.testsForWindows();
  }

  public boolean contains(String text) {
    return source.contains(text);
  }

  public boolean containsAny(List<String> texts) {
    for (String text : texts) {
      if (contains(text)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where it uses a name. For Python, {@code os.fork} also finds {@code from os import fork} and
   * {@code import os as o}.
   */
  public List<Use> uses(String name) {
    List<Integer> offsets = source.find(name);
    int dot = name.lastIndexOf('.');
    if (language == Language.PYTHON && dot > 0) {
      for (String alias :
          PythonImports.otherNames(source, name.substring(0, dot), name.substring(dot + 1))) {
        offsets.addAll(source.find(alias));
      }
    }
    List<Use> uses = new ArrayList<>();
    for (int offset : offsets.subList(0, Math.min(offsets.size(), Limits.USES_PER_NAME))) {
      uses.add(new Use(this, offset, name));
    }
    return uses;
  }

  /** Where this Python imports a module or a part of it. */
  public List<Use> imports(String module) {
    List<Use> uses = new ArrayList<>();
    if (!contains(module)) {
      return uses;
    }
    for (PythonImports.Import found : source.pythonImports()) {
      if ((found.module() + ".").startsWith(module + ".")) {
        uses.add(new Use(this, found.offset(), module));
      }
    }
    for (int loader : PythonImports.loaders(source)) {
      if (module.equals(source.firstLiteral(loader))) {
        uses.add(new Use(this, loader, module));
      }
    }
    return uses;
  }

  /** Its strings that hold this text. Each use's name is the whole string. */
  public List<Use> strings(String part) {
    return source.literalsWith(part).stream()
        .map(one -> new Use(this, one.offset(), one.text()))
        .toList();
  }

  /** Null for code that stands in the hook's own command. */
  public @Nullable Place place(int offset) {
    ScriptFile script = inlineIn == null ? null : inlineIn.file();
    if (inlineIn == null || script == null) {
      return file == null ? null : file.place(offset);
    }
    // Inline code has lost its quotes, so its place in the script is found by its text.
    String rest =
        source
            .text()
            .substring(offset, CodeText.lineEnd(source.text(), offset))
            .split("['\"\\\\]", 2)[0]
            .strip();
    int at = script.text().indexOf(rest, inlineIn.level().outermost(inlineIn.command().start()));
    return at < 0 ? inlineIn.place() : script.place(at);
  }

  /**
   * The uses that a search of this file's text finds. It runs once for each key, however many hooks
   * reach the file.
   */
  public List<Use> search(String key, Supplier<List<Use>> search) {
    return source.searches.computeIfAbsent(key, unused -> search.get()).stream()
        .map(use -> new Use(this, use.offset(), use.name()))
        .toList();
  }
}
