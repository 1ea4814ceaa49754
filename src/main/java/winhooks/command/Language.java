package winhooks.command;

import java.util.List;
import java.util.Locale;
import winhooks.lint.code.Code;
import winhooks.shell.Invocation;

/** What a script is written in. */
public enum Language {
  SHELL,
  PYTHON,
  JAVASCRIPT,
  BATCH,
  OTHER;

  public static Language ofInterpreter(String name) {
    if (Invocation.isShell(name) || name.equals("source") || name.equals(".")) {
      return SHELL;
    }
    if (Invocation.isPython(name) || name.equals("uv")) {
      return PYTHON;
    }
    return List.of("node", "bun", "tsx", "deno").contains(name) ? JAVASCRIPT : OTHER;
  }

  public static Language byExtension(String name) {
    int dot = name.lastIndexOf('.');
    return switch (dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
      case "sh", "bash" -> SHELL;
      case "py" -> PYTHON;
      case "js", "cjs", "mjs", "ts", "mts", "cts" -> JAVASCRIPT;
      case "cmd", "bat" -> BATCH;
      default -> OTHER;
    };
  }

  /** Whether it is read as {@link Code}, and not by the shell parser. */
  public boolean isCode() {
    return this == PYTHON || this == JAVASCRIPT;
  }
}
