package winhooks.patch;

import java.util.ArrayList;
import java.util.List;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.text.BadFile;
import winhooks.text.Edit;
import winhooks.text.Text;
import winhooks.text.Texts;

/** Takes the patches of the Node tool that is also called win-hooks out of a declaration. */
final class NodeTool {
  private static final List<String> ITS_FILES = List.of("/_hooks/run-hook.cmd", "/_hooks/run.mjs");

  private NodeTool() {}

  /** Takes the original commands from its {@code .bak}. They are ours if it patched after us. */
  static Declaration unpatch(Declaration current, PatchFolders folders) throws BadFile {
    List<Edit> edits = new ArrayList<>();
    Declaration backup = null;
    for (Entry entry : current.entries()) {
      if (isPatched(entry.launch())) {
        backup =
            backup != null ? backup : new Backups(folders, current.path()).parse(".bak", current);
        if (backup != null) {
          for (Entry original : backup.entries()) {
            if (backup != null
                && original.launch().place().equals(entry.launch().place())
                && !isPatched(original.launch())) {
              edits.addAll(
                  Original.putBack(
                      current.file(), entry.launch(), backup.file(), original.launch()));
            }
          }
        }
      }
    }
    if (backup == null || edits.isEmpty()) {
      return current;
    }
    Declaration spliced =
        current.with(
            new Text(Edit.apply(current.text().content(), edits), current.text().encoding()));
    // That tool lays the whole file out anew, so the backup has the author's own layout.
    return spliced.file().root().sameAs(backup.file().root()) ? backup : spliced;
  }

  /** We source our {@code run-hook.cmd}, with a dot in front. That tool runs its own. */
  private static boolean isPatched(Launch launch) {
    String text = launch.display().replace('\\', '/');
    return Texts.containsAny(text, ITS_FILES) && !text.contains(". \"$");
  }
}
