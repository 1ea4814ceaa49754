package winhooks.reach;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.text.Limits;
import winhooks.text.Place;
import winhooks.text.Texts;

/**
 * Python or JavaScript that a hook can reach: a file, or code that a shell command holds.
 *
 * @param inlineIn for code without a file, the call that holds it
 * @param sure false when it may never run, as when its name is computed. It then gets its repairs
 *     but raises no alarm
 * @param loadedBy for a module, the import that leads to it
 */
public record Code(
    Language language,
    SourceText source,
    @Nullable ScriptFile file,
    @Nullable Call inlineIn,
    boolean sure,
    @Nullable Use loadedBy) {
  private static final List<String> PLATFORM_TESTS =
      List.of(
          "win32",
          "os.name",
          "'Windows'",
          "\"Windows\"",
          "Windows_NT",
          "startswith('win",
          "startswith(\"win",
          "msvcrt");

  /** Whether its author has thought of Windows. */
  public boolean hasWindowsBranch() {
    return Texts.containsAny(source.text(), PLATFORM_TESTS);
  }

  public boolean contains(String text) {
    return source.text().contains(text);
  }

  /**
   * Where it uses a name, also if its import renames it. For Python, {@code os.fork} also finds
   * {@code from os import fork} and {@code import os as o}.
   */
  public List<Use> uses(String name) {
    List<Integer> offsets = source.find(name);
    int dot = name.lastIndexOf('.');
    if (language == Language.PYTHON && dot > 0 && source.code().contains(name.substring(dot + 1))) {
      for (String alias :
          PythonImports.otherNames(source, name.substring(0, dot), name.substring(dot + 1))) {
        offsets.addAll(source.find(alias));
      }
    }
    for (String alias :
        language == Language.PYTHON ? List.<String>of() : NodeImports.otherNames(source, name)) {
      offsets.addAll(source.find(alias));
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
    for (PythonImports.Import found :
        source.code().contains(module)
            ? PythonImports.of(source)
            : List.<PythonImports.Import>of()) {
      if ((found.module() + ".").startsWith(module + ".")) {
        uses.add(new Use(this, found.offset(), module));
      }
    }
    for (int loader : contains(module) ? PythonImports.loaders(source) : List.<Integer>of()) {
      if (module.equals(source.firstLiteral(loader))) {
        uses.add(new Use(this, loader, module));
      }
    }
    return uses;
  }

  /** Its strings that hold this text. Each use's name is the whole string. */
  public List<Use> strings(String part) {
    List<Use> uses = new ArrayList<>();
    for (SourceText.Literal literal :
        contains(part) ? source.literals() : List.<SourceText.Literal>of()) {
      if (literal.text().contains(part) && uses.size() < Limits.USES_PER_NAME) {
        uses.add(new Use(this, literal.offset(), literal.text()));
      }
    }
    return uses;
  }

  /** Null for code that stands in the hook's own command. */
  public @Nullable Place place(int offset) {
    return file != null ? file.place(offset) : inlineIn == null ? null : inlineIn.place();
  }
}
