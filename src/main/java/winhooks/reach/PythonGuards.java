package winhooks.reach;

import java.util.List;
import java.util.Locale;
import winhooks.text.Position;
import winhooks.text.Texts;

/** Reads, by indentation, the {@code if} and {@code try} blocks around a place in Python code. */
final class PythonGuards {
  private static final List<String> PLATFORM =
      List.of(
          "platform",
          "os.name",
          "windows",
          "is_win",
          "iswin",
          "posix",
          "unix",
          "darwin",
          "linux",
          "msvcrt");
  private static final List<String> ABSENCE =
      List.of("ImportError", "ModuleNotFoundError", "AttributeError", "NotImplementedError");

  private final List<String> lines;
  private final int used;
  private final String name;

  private PythonGuards(Use use) {
    String text = use.code().source().text();
    lines = List.of(text.split("\n", -1));
    used = Position.of(text, use.offset()).line() - 1;
    name = use.name().substring(use.name().lastIndexOf('.') + 1);
  }

  static Use.Guard around(Use use) {
    PythonGuards guards = new PythonGuards(use);
    return guards.isAskedFor() ? Use.Guard.CHECKED : guards.enclosing();
  }

  static boolean isInTry(Use use) {
    PythonGuards guards = new PythonGuards(use);
    for (int at = guards.used; at >= 0; at--) {
      if (guards.lines.get(at).strip().startsWith("try:") && guards.blockEnd(at) > guards.used) {
        return true;
      }
    }
    return false;
  }

  /** Such as {@code hasattr(os, "fork")} anywhere in the file. */
  private boolean isAskedFor() {
    for (String line : lines) {
      if (Texts.containsAny(line, List.of("hasattr(", "getattr(", "find_spec("))) {
        String quoted = line.replace('"', '\'');
        // A test for SIGALRM stands for signal.alarm too, and the other way round.
        boolean alarm = name.equals("alarm") || name.equals("SIGALRM") || name.equals("setitimer");
        if (quoted.contains("'" + name + "'")
            || (alarm && Texts.containsAny(quoted, List.of("'SIGALRM'", "'alarm'")))) {
          return true;
        }
      }
    }
    return false;
  }

  private Use.Guard enclosing() {
    int depth = indent(used) + 1;
    for (int at = used; at >= 0; at--) {
      String line = lines.get(at).strip();
      if (line.isEmpty() || indent(at) > depth) {
        continue;
      }
      boolean encloses = indent(at) < depth;
      if (encloses && line.startsWith("try:") && catchesAbsence(at)) {
        return Use.Guard.CHECKED;
      }
      // An earlier test at the same depth counts when it leaves: if os.name == "nt": return
      if (asksPlatform(at) && (encloses || leaves(at))) {
        return Use.Guard.BY_PLATFORM;
      }
      depth = Math.min(depth, indent(at));
    }
    return Use.Guard.NONE;
  }

  /** For {@code else} and {@code elif}, the earlier tests of the same statement count. */
  private boolean asksPlatform(int header) {
    for (int at = header; at >= 0; at--) {
      String line = lines.get(at).strip().toLowerCase(Locale.ROOT);
      if (!line.isEmpty() && indent(at) <= indent(header)) {
        boolean test = line.startsWith("if ") || line.startsWith("elif ") || line.contains(" if ");
        if (test && Texts.containsAny(line.replace("af_unix", ""), PLATFORM)) {
          return true;
        }
        if (!line.startsWith("else") && !line.startsWith("elif ")) {
          break;
        }
      }
    }
    return false;
  }

  private boolean leaves(int header) {
    String block = String.join("\n", lines.subList(header, blockEnd(header)));
    return Texts.containsAny(block, List.of("return", "exit(", "raise "));
  }

  /** A bare {@code except} counts only around imports. Around more, it just hides every failure. */
  private boolean catchesAbsence(int header) {
    int end = blockEnd(header);
    boolean onlyImports = end - header <= 4 && lines.get(used).contains("import");
    for (int at = end;
        at < lines.size() && lines.get(at).strip().startsWith("except");
        at = blockEnd(at)) {
      // Only Windows refuses to rename over a file, so this handler was written for it.
      boolean forRename = name.equals("rename") && lines.get(at).contains("FileExistsError");
      if (onlyImports || forRename || Texts.containsAny(lines.get(at), ABSENCE)) {
        return true;
      }
    }
    return false;
  }

  private int blockEnd(int header) {
    int end = header + 1;
    while (end < lines.size() && (lines.get(end).isBlank() || indent(end) > indent(header))) {
      end++;
    }
    return end;
  }

  private int indent(int line) {
    return lines.get(line).length() - lines.get(line).stripLeading().length();
  }
}
