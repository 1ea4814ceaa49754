package winhooks.report;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.files.Change;
import winhooks.patch.EntryPlan;
import winhooks.run.Outcome;
import winhooks.text.BadFile;
import winhooks.text.Secrets;
import winhooks.text.Text;

/** What {@code fix --dry-run} would write, as a unified diff. */
final class Diff {
  private Diff() {}

  /**
   * Settings and servers' files may hold secrets, so only a plugin's hooks and their wrappers are
   * shown.
   */
  static void print(Terminal out, Outcome outcome) {
    out.blank();
    for (Change change : outcome.plan().changes()) {
      String name = change.file().toString();
      List<EntryPlan> entries =
          outcome.plan().entries().stream()
              .filter(
                  entry ->
                      entry.files().contains(change.file())
                          || entry.place().file().equals(change.file()))
              .toList();
      boolean mayHoldSecrets =
          change.role() == Change.Role.DECLARATION
              && (outcome.plugin().origin().isSettings() || !change.file().endsWith("hooks.json"));
      if (entries.isEmpty() || mayHoldSecrets) {
        out.verbatim(
            Terminal.Tone.QUIET,
            (change.after() == null ? "delete " : mayHoldSecrets ? "edit " : "write ") + name);
      } else {
        print(out, change);
      }
    }
  }

  private static void print(Terminal out, Change change) {
    String name = change.file().toString();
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
        out.verbatim(
            line.startsWith("+") ? Terminal.Tone.GOOD : Terminal.Tone.BAD, Secrets.mask(line));
      } else {
        out.verbatim(Secrets.mask(line));
      }
    }
  }

  private static List<String> lines(Path file, byte @Nullable [] bytes) {
    try {
      return bytes == null ? List.of() : Text.decode(file, bytes).content().lines().toList();
    } catch (BadFile e) {
      return List.of("(no text)");
    }
  }
}
