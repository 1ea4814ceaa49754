package winhooks.claude;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Json;
import winhooks.text.JsonFile;
import winhooks.text.Text;

/** The hooks in the YAML at the top of a skill, a slash command or an agent. */
final class Frontmatter {
  private Frontmatter() {}

  static @Nullable Declaration read(Declaration.Kind kind, Path file, String saved) throws BadFile {
    String text = saved.contains("\n") ? saved : saved.replace('\r', '\n');
    int close = text.indexOf("\n---");
    int start = text.indexOf("\nhooks:") + 1;

    if (!text.startsWith("---", text.startsWith("\uFEFF") ? 1 : 0) || start == 0 || start > close) {
      return null;
    }
    // Only this key is parsed, since descriptions are often not valid YAML.
    int end = text.indexOf('\n', start);
    while (end < close && " \t\r\n#".indexOf(text.charAt(end + 1)) >= 0) {
      end = text.indexOf('\n', end + 1);
    }
    Json root = new YamlTree(file, text, start).parse(end);
    return Declaration.of(kind, new JsonFile(file, new Text(text, Encoding.UTF_8), root));
  }
}
