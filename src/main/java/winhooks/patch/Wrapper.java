package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.machine.Spelling;
import winhooks.rules.Classifier;
import winhooks.rules.Diagnosis;
import winhooks.rules.ExecLine;
import winhooks.rules.Repair;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.Word;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;
import winhooks.text.Resource;
import winhooks.text.Text;

/** The bash file that sets up one hook's environment and then runs its command. */
final class Wrapper {
  private static final String ORIGINAL = "# Original: ";

  private final Handler handler;
  private final Diagnosis diagnosis;
  private final boolean windows;

  Wrapper(Handler handler, Diagnosis diagnosis, boolean windows) {
    this.handler = handler;
    this.diagnosis = diagnosis;
    this.windows = windows;
  }

  /** The handler that a wrapper notes in its head, in case the backup is lost. */
  static @Nullable JsonFile original(Path file, byte @Nullable [] bytes) {
    String text = bytes == null ? "" : new String(bytes, StandardCharsets.UTF_8);
    int start = text.indexOf("\n" + ORIGINAL);
    int end = text.indexOf('\n', start + 1);
    try {
      return start < 0 || end < 0
          ? null
          : JsonFile.parse(
              file, new Text(text.substring(start + 1 + ORIGINAL.length(), end), Encoding.UTF_8));
    } catch (BadFile e) {
      return null;
    }
  }

  String text() {
    Map<String, @Nullable Object> original = JsonText.object("command", handler.command());
    if (handler.isExecForm()) {
      original.put("args", handler.arguments());
    }
    StringBuilder text =
        new StringBuilder(Marker.comment("Edits are overwritten; restore removes it."));
    text.append(ORIGINAL).append(JsonText.legible(original)).append('\n');
    for (String line : environment()) {
      text.append(line).append('\n');
    }
    return text.append(command()).append('\n').toString();
  }

  /**
   * Whether a wrapper does all that this one does, and only has set-up that is no longer needed.
   */
  boolean isServedBy(byte @Nullable [] existing) {
    if (existing == null) {
      return false;
    }
    List<String> wanted = List.of(text().split("\n"));
    List<String> kept = new ArrayList<>();
    for (String line : new String(existing, StandardCharsets.UTF_8).split("\n")) {
      if (wanted.contains(line) || !line.matches("(#|command -v |\\[\\[ |PATH=|export PYTHON).*")) {
        kept.add(line);
      }
    }
    return kept.equals(wanted);
  }

  /** What the hook's scripts run before their first line, or null. */
  @Nullable String prelude() {
    Set<String> lines = new LinkedHashSet<>();
    for (Repair repair : diagnosis.repairs()) {
      if (repair instanceof Repair.Prelude prelude) {
        lines.add(prelude.code());
      }
    }
    return lines.isEmpty()
        ? null
        : Marker.comment("Read before the hook's scripts.") + String.join("\n", lines) + "\n";
  }

  private Set<String> environment() {
    Set<String> lines = new LinkedHashSet<>();
    // Setting PATH makes bash forget what it has hashed, so these come last.
    Set<String> last = new LinkedHashSet<>();
    if (handler.isExecForm() && windows) {
      lines.add("[[ :$PATH: == *:/usr/bin:* ]] || PATH=/usr/bin:$PATH");
      if (!ExecLine.userValues(handler).isEmpty()) {
        lines.add("set -- \"${@#" + Dispatch.SHIELD + "}\"");
      }
    }
    for (Repair repair : diagnosis.repairs()) {
      if (StandIns.nameOf(repair) != null) {
        lines.add(Resource.fragment("stand-ins-on-path"));
      }
      if (repair instanceof Repair.Utf8Mode) {
        lines.add(Resource.fragment("utf8-mode"));
      } else if (repair instanceof Repair.Prelude) {
        lines.add(Resource.fragment("prelude-on"));
      } else if (repair instanceof Repair.Setup setup) {
        lines.add(setup.code());
      } else if (repair instanceof Repair.AppendToPath append) {
        lines.add("PATH=$PATH:" + Spelling.word(append.folder()));
      } else if (repair instanceof Repair.SkipWithout skip) {
        last.add("command -v -- " + Quoting.word(skip.name()) + " >/dev/null || exit 0");
      } else if (repair instanceof Repair.PythonAlias alias && alias.direct() && windows) {
        // Saves starting the stand-in. Elsewhere, Python would look for its library under that
        // name.
        String python = Spelling.word(alias.python());
        last.add(
            "[[ -n ${VIRTUAL_ENV-} || ! -x "
                + python
                + " ]] || hash -p "
                + python
                + " "
                + alias.name());
      }
    }
    lines.addAll(last);
    return lines;
  }

  /** Bash replaces itself with the only command of a -c string. In a file, it has to be told. */
  private String command() {
    Script script = diagnosis.script();
    String text = script.text();
    Command sole = script.sole();
    if (sole != null && !sole.words().isEmpty() && isProgram(sole.words().get(0))) {
      int start = sole.words().get(0).start();
      text = text.substring(0, start) + "exec " + text.substring(start);
    }
    // Git Bash drops a carriage return that stands in a file as itself.
    return text.contains("\r") ? "eval " + Quoting.word(text) : text;
  }

  private boolean isProgram(Word word) {
    String name = word.literal();
    if (name == null) {
      return handler.isExecForm() || word.trailingText().contains("/");
    }
    boolean builtin = Builtins.contains(name) && !handler.isExecForm();
    return Quoting.isPlain(name.replace(' ', '_').replace('\\', '/'))
        && !name.startsWith("-")
        && !builtin
        && !name.equals(Classifier.RUN_BATCH);
  }
}
