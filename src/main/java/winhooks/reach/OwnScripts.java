package winhooks.reach;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import winhooks.text.Texts;

/**
 * Tells the scripts that belong to a hook in settings from the project's tests and builds that it
 * starts.
 */
public final class OwnScripts {
  private OwnScripts() {}

  /**
   * Files and folders: all of {@code .claude}, a folder of hooks, a script that reads the event,
   * and what those load.
   */
  public static Set<Path> of(Subject subject) {
    Set<Path> own = new LinkedHashSet<>(List.of(subject.files().plugin().root()));
    Reach reach = subject.reach();
    for (Target target : reach.targets) {
      ScriptFile file = target.file();
      if (file == null || isIn(own, file)) {
        continue;
      }
      Path folder = file.path().resolveSibling(".").normalize();
      boolean readsEvent =
          Texts.containsAny(
              file.text(), List.of("tool_input", "hook_event_name", "session_id", "stdin"));
      if (String.valueOf(folder.getFileName()).contains("hooks")) {
        own.add(folder);
      } else if (target.use() == Target.Use.SOURCED
          || (target.call().isInCommand() && readsEvent)) {
        own.add(file.path());
      }
    }
    for (Code code : reach.code) {
      ScriptFile file = code.file();
      ScriptFile loader = code.loadedBy() == null ? null : code.loadedBy().code().file();
      if (file != null && loader != null && isIn(own, loader) && !isIn(own, file)) {
        own.add(file.path());
      }
    }
    return own;
  }

  private static boolean isIn(Set<Path> own, ScriptFile file) {
    return own.stream().anyMatch(file.path()::startsWith);
  }
}
