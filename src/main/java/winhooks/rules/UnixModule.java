package winhooks.rules;

import java.util.ArrayList;
import java.util.List;

final class UnixModule extends Rule {
  static final List<String> MODULES =
      List.of(
          "fcntl",
          "pwd",
          "grp",
          "termios",
          "tty",
          "pty",
          "resource",
          "syslog",
          "posix",
          "curses",
          "readline");

  UnixModule() {
    super(
        "unix-module",
        "\"ModuleNotFoundError: No module named 'fcntl'\".",
        "A Python script imports a module that Python for Windows does not have.",
        "Only the plugin's author can mend this. An import inside try, if or a function is not"
            + " reported.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    List<Finding> findings = new ArrayList<>();
    for (ScriptFile file : hook.reach().pythonFiles) {
      for (PythonImports.Import found : file.imports()) {
        String module = found.module().split("\\.", 2)[0];
        if (MODULES.contains(module)
            && hook.files.get(file.path.resolveSibling(module + ".py")) == null) {
          findings.add(
              needsUser("Python for Windows has no module " + module)
                  .at(file.place(found.offset()))
                  .remedy(
                      "The plugin's author should put the import in try: ... except ImportError."));
        }
      }
    }
    return findings;
  }
}
