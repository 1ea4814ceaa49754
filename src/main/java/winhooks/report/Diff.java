package winhooks.report;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.files.Change;
import winhooks.run.Outcome;
import winhooks.text.BadFile;
import winhooks.text.Text;

/** What {@code fix --dry-run} would write, as a unified diff. */
final class Diff {
  private Diff() {}

  /** Files that are the same in every plugin are only named, unless {@code everything} is set. */
  static void print(Terminal out, Outcome outcome, boolean everything) {
    out.blank();
    for (Change change : outcome.plan().changes()) {
      String name = change.file().toString();
      boolean routine = change.role() != Change.Role.DECLARATION && !isWrapper(outcome, change);
      if (change.role() == Change.Role.BACKUP || (routine && !everything)) {
        out.verbatim(Terminal.Tone.QUIET, (change.after() == null ? "delete " : "write ") + name);
        continue;
      }
      List<String> before = lines(change.file(), change.before());
      List<String> after = lines(change.file(), change.after());
      if (before.equals(after)) {
        out.verbatim(Terminal.Tone.QUIET, "save as UTF-8 " + name);
      }
      String from = change.before() == null ? "/dev/null" : name;
      for (String line :
          UnifiedDiffUtils.generateUnifiedDiff(
              from, name, before, DiffUtils.diff(before, after), 2)) {
        if (line.startsWith("+") || line.startsWith("-")) {
          out.verbatim(line.startsWith("+") ? Terminal.Tone.GOOD : Terminal.Tone.BAD, line);
        } else {
          out.verbatim(line);
        }
      }
    }
  }

  private static boolean isWrapper(Outcome outcome, Change change) {
    return outcome.plan().entries().stream()
        .anyMatch(entry -> entry.files().contains(change.file()));
  }

  private static List<String> lines(Path file, byte @Nullable [] bytes) {
    try {
      return bytes == null ? List.of() : Text.decode(file, bytes).content().lines().toList();
    } catch (BadFile e) {
      return List.of("(no text)");
    }
  }
}
