package winhooks.lint.code;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winhooks.text.Texts;

/** Finds the modules that Python code loads. */
final class PythonImports {
  /** These are never the plugin's own, and looking for their files would slow every scan. */
  private static final Set<String> STANDARD =
      Set.of(
          ("__future__ argparse collections dataclasses datetime fcntl hashlib importlib json"
                  + " logging os pathlib re select shlex shutil signal subprocess sys tempfile time"
                  + " typing")
              .split(" "));

  private static final List<String> LOADERS =
      List.of(
          "import_module",
          "__import__",
          "run_module",
          "run_path",
          "spec_from_file_location",
          "SourceFileLoader");

  private PythonImports() {}

  /**
   * One import.
   *
   * @param names what {@code from} takes out of the module, each with the name that it gets
   * @param alias the name that a plain {@code import} gives the module
   */
  record Import(String module, Map<String, String> names, String alias, int offset) {}

  static List<Import> of(SourceText source) {
    List<Import> imports = new ArrayList<>();
    String code = source.code();
    for (int at : source.find("import")) {
      int start = at;
      while (start > 0 && "\n;:".indexOf(code.charAt(start - 1)) < 0) {
        start--;
      }
      String before = code.substring(start, at).strip();
      int end = at;
      while (end < code.length() && "\n;".indexOf(code.charAt(end)) < 0) {
        end++;
      }
      String rest = code.substring(at + "import".length(), end);
      if (rest.contains("(") && code.indexOf(')', at) > 0) {
        rest =
            code.substring(code.indexOf('(', at) + 1, code.indexOf(')', code.indexOf('(', at)) + 1);
      }
      if (before.startsWith("from ")) {
        imports.add(
            new Import(
                before.substring("from ".length()).strip(),
                aliases(rest),
                "",
                code.indexOf("from", start)));
      } else if (before.isEmpty()) {
        for (Map.Entry<String, String> module : aliases(rest).entrySet()) {
          imports.add(new Import(module.getKey(), Map.of(), module.getValue(), at));
        }
      }
    }
    return imports;
  }

  /** The ways other than {@code module.member} in which the code can name that. */
  static Set<String> otherNames(SourceText source, String module, String member) {
    Set<String> names = new LinkedHashSet<>();
    for (Import found : source.pythonImports()) {
      String taken = found.names.get(member);
      if (found.module.equals(module) && taken != null) {
        names.add(taken);
      } else if (found.module.equals(module) && !List.of("", module).contains(found.alias)) {
        names.add(found.alias + "." + member);
      }
    }
    return names;
  }

  /** The files that it may import from the plugin, as relative paths, each with where it does. */
  static Map<String, Integer> localCandidates(SourceText source) {
    Map<String, Integer> modules = new LinkedHashMap<>();
    for (Import found : source.pythonImports()) {
      if (!STANDARD.contains(found.module().split("\\.", -1)[0])) {
        modules.putIfAbsent(found.module(), found.offset);
        for (String name : found.names().keySet()) {
          modules.putIfAbsent(found.module() + "." + name, found.offset);
        }
      }
    }
    for (int loader : loaders(source)) {
      String name = source.firstLiteral(loader);
      if (name != null) {
        modules.putIfAbsent(name, loader);
      }
    }
    Map<String, Integer> files = new LinkedHashMap<>();
    for (String folder : searchFolders(source)) {
      for (Map.Entry<String, Integer> module : modules.entrySet()) {
        for (String file : filesOf(folder + module.getKey())) {
          files.putIfAbsent(file, module.getValue());
        }
      }
    }
    return files;
  }

  /** For {@code a.b}: {@code a/__init__.py}, {@code a/b.py} and {@code a/b/__init__.py}. */
  static List<String> filesOf(String module) {
    List<String> files = new ArrayList<>();
    String path = ".";
    for (String step : Texts.words(module, "-")) {
      path += "/" + step;
      files.add(path + "/__init__.py");
    }
    if (!files.isEmpty()) {
      files.add(path + ".py");
    }
    return files;
  }

  /** The calls of {@code import_module} and the like. */
  static List<Integer> loaders(SourceText source) {
    List<Integer> calls = new ArrayList<>();
    for (String loader : LOADERS) {
      for (int at : source.find(loader)) {
        if (source.argumentsStart(at) >= 0) {
          calls.add(at);
        }
      }
    }
    return calls;
  }

  /** The file's own folder, and the strings on lines that change {@code sys.path}. */
  private static List<String> searchFolders(SourceText source) {
    List<String> folders = new ArrayList<>(List.of(""));
    for (int at : source.find("sys.path")) {
      String[] pieces = source.line(at).replace('"', '\'').split("'");
      for (int i = 1; i < pieces.length && folders.size() < 8; i += 2) {
        folders.add(pieces[i] + ".");
      }
    }
    return folders;
  }

  /** For {@code a, b as c}: a is called a, and b is called c. */
  private static Map<String, String> aliases(String list) {
    Map<String, String> names = new LinkedHashMap<>();
    for (String item : list.replace(")", "").split(",")) {
      String[] words = item.strip().split(" ");
      names.put(words[0], words[words.length - 1]);
    }
    return names;
  }
}
