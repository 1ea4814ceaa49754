package winhooks.lint.code;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import winhooks.command.CodeText;
import winhooks.command.Language;

/** Finds the modules that JavaScript loads with {@code require} and {@code import}. */
final class NodeImports {
  private static final List<String> ENDINGS =
      List.of(".js", ".cjs", ".mjs", ".ts", "/index.js", "/index.ts");

  private NodeImports() {}

  /** The strings that name a module. */
  static List<CodeText.Literal> names(SourceText source) {
    return source.literals().stream()
        .filter(
            literal -> {
              String before =
                  source
                      .code()
                      .substring(Math.max(0, literal.offset() - 20), literal.offset())
                      .replace("(", "")
                      .strip();
              return before.endsWith("require")
                  || before.endsWith("import")
                  || before.endsWith("from");
            })
        .toList();
  }

  /** The files that it may load from the plugin, as relative paths, each with where it does. */
  static Map<String, Integer> localCandidates(SourceText source) {
    Map<String, Integer> files = new LinkedHashMap<>();
    for (CodeText.Literal literal : names(source)) {
      String name = literal.text();
      if (!name.startsWith("./") && !name.startsWith("../")) {
        continue;
      }
      for (String ending :
          Language.byExtension(name) == Language.JAVASCRIPT ? List.of("") : ENDINGS) {
        files.putIfAbsent(name + ending, literal.offset());
      }
      // TypeScript imports a.ts under the name a.js.
      files.putIfAbsent(name.replaceFirst("\\.js$", ".ts"), literal.offset());
    }
    return files;
  }
}
