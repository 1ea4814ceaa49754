package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.diagnosis.Classifier;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.rules.Rule;
import winhooks.rules.Rules;
import winhooks.text.Edit;
import winhooks.text.Encoding;
import winhooks.text.Place;
import winhooks.text.Text;

/**
 * What {@code check --fix} writes into an author's own file: only rewrites that mean the same on
 * every system.
 */
public final class SourceEdits {
  private SourceEdits() {}

  /** Null when there is nothing to change. */
  public static @Nullable Change of(
      Declaration declaration, Classifier classifier, BiPredicate<Rule, Place> isWanted) {
    if (declaration.kind() == Declaration.Kind.SKILL
        || declaration.kind() == Declaration.Kind.COMMAND) {
      return null;
    }
    List<Edit> edits = new ArrayList<>();
    for (Entry entry : declaration.entries()) {
      Launch launch = entry.launch();
      if (entry instanceof Handler && !launch.isExecForm() && !launch.wantsPowerShell()) {
        String command =
            classifier.portableEdits(
                entry, declaration, rule -> isWanted.test(rule, declaration.place(entry)));
        if (!command.equals(launch.command())) {
          edits.addAll(
              LaunchEdits.write(declaration.file(), launch, new Dispatch.Form(command, null)));
        }
      }
    }
    Text text = declaration.text();
    boolean reencodes =
        declaration.kind().needsPlainUtf8()
            && isWanted.test(
                Rules.encoding(text.encoding()).rule(), Place.startOf(declaration.path()));
    Text wanted =
        new Text(Edit.apply(text.content(), edits), reencodes ? Encoding.UTF_8 : text.encoding());
    Change change =
        new Change(Change.Role.DECLARATION, declaration.path(), text.bytes(), wanted.bytes());
    return change.isNeeded() ? change : null;
  }

  /** For a skill, command or agent. Null when there is nothing to change. */
  public static @Nullable Change ofMarkdown(Path file) {
    byte[] bytes = Disk.readOwn(file);
    // Latin-1 keeps every byte.
    String text = bytes == null ? "" : new String(bytes, StandardCharsets.ISO_8859_1);
    List<Edit> edits = MarkdownQuotes.edits(text);
    return edits.isEmpty()
        ? null
        : new Change(
            Change.Role.DECLARATION,
            file,
            bytes,
            Edit.apply(text, edits).getBytes(StandardCharsets.ISO_8859_1));
  }
}
