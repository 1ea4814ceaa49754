package winhooks.reach;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the modules that JavaScript loads with {@code require} and {@code import}. */
final class NodeImports {
  private static final List<String> ENDINGS =
      List.of(".js", ".cjs", ".mjs", ".ts", "/index.js", "/index.ts");

  private NodeImports() {}

  /** The strings that name a module. */
  static List<SourceText.Literal> names(SourceText source) {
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
    for (SourceText.Literal literal : names(source)) {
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

  /** Whether it loads a module whose name is put together at run time. */
  static boolean computesNames(SourceText source) {
    for (String loader : List.of("require", "import")) {
      for (int at : source.find(loader)) {
        if (source.code().startsWith("(", at + loader.length())
            && isComputed(source.arguments(at))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isComputed(String argument) {
    String text = argument.strip();
    return !text.isEmpty()
        && ("'\"`".indexOf(text.charAt(0)) < 0 || text.contains("${") || text.contains("+"));
  }
}
