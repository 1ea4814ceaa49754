package winhooks.reach;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import winhooks.text.Texts;

/** Finds the modules that JavaScript loads with {@code require} and {@code import}. */
final class NodeImports {
  private static final List<String> ENDINGS = List.of(".js", ".cjs", ".mjs", "/index.js");

  private NodeImports() {}

  /** The files that it may load from the plugin, as relative paths, each with where it does. */
  static Map<String, Integer> localCandidates(SourceText source) {
    Map<String, Integer> files = new LinkedHashMap<>();
    for (SourceText.Literal literal : source.literals()) {
      String name = literal.text();
      if (!name.startsWith("./") && !name.startsWith("../")) {
        continue;
      }
      String before =
          source
              .code()
              .substring(Math.max(0, literal.offset() - 20), literal.offset())
              .replace("(", "")
              .strip();
      if (before.endsWith("require") || before.endsWith("import") || before.endsWith("from")) {
        for (String ending :
            Language.byExtension(name) == Language.JAVASCRIPT ? List.of("") : ENDINGS) {
          files.putIfAbsent(name + ending, literal.offset());
        }
      }
    }
    return files;
  }

  /** The names that imports give it, as {@code sh} in {@code const { execSync: sh } = require}. */
  static List<String> otherNames(SourceText source, String name) {
    List<String> names = new ArrayList<>();
    for (int at : source.find(name)) {
      int end = at + name.length();
      String rest = source.code().substring(end, Math.min(source.code().length(), end + 40));
      if ((rest.startsWith(":") || rest.startsWith(" as "))
          && Texts.containsAny(source.line(at), List.of("require(", "import "))) {
        List<String> words = Texts.words(rest.replace(" as ", " "), "$");
        names.addAll(words.subList(0, Math.min(1, words.size())));
      }
    }
    return names;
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
