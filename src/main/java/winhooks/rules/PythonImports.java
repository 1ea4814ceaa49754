package winhooks.rules;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the imports that a Python file runs whenever it is loaded: those at the left margin. */
final class PythonImports {
  /** Nearly every hook imports these, and looking for them would cost a start its time. */
  private static final List<String> STANDARD =
      List.of(
          ("__future__ argparse collections dataclasses datetime hashlib json logging os pathlib"
                  + " re shlex shutil subprocess sys tempfile time typing")
              .split(" "));

  private PythonImports() {}

  /** The {@code names} are what {@code from} takes out of the module. */
  record Import(String module, List<String> names, int offset) {}

  static List<Import> of(String text) {
    List<Import> imports = new ArrayList<>();
    String openString = null;
    int offset = 0;
    boolean asksPlatform = false;
    for (String line : text.split("\n")) {
      boolean atMargin =
          openString == null && !line.isBlank() && !line.startsWith(" ") && !line.startsWith("\t");
      if (atMargin) {
        asksPlatform =
            line.startsWith("if") && (line.contains("platform") || line.contains("os.name"));
        for (String statement : line.split("#", 2)[0].split(";")) {
          add(imports, statement.strip(), offset);
        }
      }
      if (asksPlatform && (line.contains("exit(") || line.contains("raise "))) {
        break;
      }
      openString = stringLeftOpen(line, openString);
      offset += line.length() + 1;
    }
    return imports;
  }

  /** The dotted names under which the plugin's own modules may be imported. */
  static Set<String> localCandidates(ScriptFile file) {
    Set<String> modules = new LinkedHashSet<>();
    List<String> folders = searchFolders(file.text);
    for (Import found : file.imports()) {
      if (UnixModule.MODULES.contains(found.module()) || STANDARD.contains(found.module())) {
        continue;
      }
      for (String folder : folders) {
        modules.add(folder + found.module());
        for (String name : found.names()) {
          modules.add(folder + found.module() + "." + name);
        }
      }
    }
    return modules;
  }

  /** The file's own folder, and the string literals on lines that change {@code sys.path}. */
  private static List<String> searchFolders(String text) {
    List<String> folders = new ArrayList<>(List.of(""));
    for (String line : text.contains("sys.path") ? text.split("\n") : new String[0]) {
      String[] pieces =
          line.contains("sys.path") ? line.replace('"', '\'').split("'") : new String[0];
      for (int i = 1; i < pieces.length && folders.size() < 8; i += 2) {
        folders.add(pieces[i].replace("..", "") + ".");
      }
    }
    return folders;
  }

  private static void add(List<Import> imports, String statement, int offset) {
    int keyword = statement.indexOf(" import ");
    if (statement.startsWith("from ") && keyword > 4) {
      imports.add(
          new Import(
              statement.substring(4, keyword).strip(),
              firstWords(statement.substring(keyword + 8)),
              offset));
    } else if (statement.startsWith("import ")) {
      for (String module : firstWords(statement.substring(7))) {
        imports.add(new Import(module, List.of(), offset));
      }
    }
  }

  private static List<String> firstWords(String list) {
    List<String> words = new ArrayList<>();
    for (String item : list.replace("(", "").replace(")", "").split(",")) {
      words.add(item.strip().split(" ")[0]);
    }
    return words;
  }

  private static @Nullable String stringLeftOpen(String line, @Nullable String before) {
    String open = before;
    for (int i = 0; i < line.length(); i++) {
      boolean triple = line.startsWith("\"\"\"", i) || line.startsWith("'''", i);
      if (triple && (open == null || line.startsWith(open, i))) {
        open = open == null ? line.substring(i, i + 3) : null;
        i += 2;
      }
    }
    return open;
  }
}
