package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the imports that a Python file runs whenever it is loaded: those at the left margin. */
final class PythonImports {
  private PythonImports() {}

  record Import(String module, int offset) {}

  static List<Import> of(String text) {
    List<Import> imports = new ArrayList<>();
    String openString = null;
    int offset = 0;
    String previous = "";
    for (String line : text.split("\n")) {
      if (previous.contains("platform") && previous.startsWith("if") && line.contains("exit(")) {
        break;
      }
      if (openString == null) {
        for (String statement : line.split("#", 2)[0].split(";")) {
          add(
              imports,
              line.startsWith(" ") || line.startsWith("\t") ? "" : statement.strip(),
              offset);
        }
      }
      openString = stringLeftOpen(line, openString);
      offset += line.length() + 1;
      previous = line;
    }
    return imports;
  }

  private static void add(List<Import> imports, String statement, int offset) {
    if (statement.startsWith("from ")) {
      imports.add(new Import(statement.substring(5).strip().split(" ")[0], offset));
    } else if (statement.startsWith("import ")) {
      for (String item : statement.substring(7).split(",")) {
        imports.add(new Import(item.strip().split(" ")[0], offset));
      }
    }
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
