package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Server;
import winhooks.diagnosis.Route;
import winhooks.environment.Environment;
import winhooks.environment.SetupText;
import winhooks.environment.ShippedFiles;
import winhooks.environment.Step;
import winhooks.environment.Supply;
import winhooks.files.Marker;
import winhooks.shell.syntax.Builtins;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Quoting;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.Word;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.Fingerprint;
import winhooks.text.JsonFields;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;
import winhooks.text.Resource;
import winhooks.text.Text;

/** The file that sets up one hook's or server's environment, and then runs its command. */
final class Wrapper {
  private static final String ORIGINAL = " Original: ";

  private final Entry entry;
  private final Script script;
  private final Environment environment;
  private final Route route;

  Wrapper(Entry entry, Script script, Environment environment, Route route) {
    this.entry = entry;
    this.script = script;
    this.environment = environment;
    this.route = route;
  }

  /** The hook that a wrapper notes in its second line, in case the backup is lost. */
  static @Nullable JsonFile original(Path file, byte @Nullable [] bytes) {
    String[] lines =
        new String(bytes == null ? new byte[0] : bytes, StandardCharsets.UTF_8).split("\n", 3);
    int start = lines.length < 3 ? -1 : lines[1].indexOf(ORIGINAL);
    try {
      return start < 0
          ? null
          : JsonFile.parse(
              file, new Text(lines[1].substring(start + ORIGINAL.length()), Encoding.UTF_8));
    } catch (BadFile e) {
      return null;
    }
  }

  String text(String file) {
    String body =
        route instanceof Route.Direct direct
            ? SetupText.inStarter(environment, direct.layer())
            : SetupText.inBash(environment) + command() + "\n";
    // A server's arguments may be secrets, so they stay in its declaration.
    if (entry instanceof Server) {
      return Marker.addTo(file, body);
    }
    JsonFields original = new JsonFields().with("command", entry.launch().command());
    if (entry.launch().isExecForm()) {
      original.with("args", entry.launch().arguments());
    }
    return Marker.addTo(
        file,
        Marker.commentSign(file).strip() + ORIGINAL + JsonText.legible(original) + "\n" + body);
  }

  /** The other files that it needs in its folder. */
  Map<String, String> files() {
    if (route instanceof Route.Direct direct) {
      return ShippedFiles.forStarter(environment, direct.layer());
    }
    Map<String, String> files = new LinkedHashMap<>(ShippedFiles.forWrapper(environment));
    files.put(PatchFolder.RUN_HOOK, Resource.text("launcher/run-hook.cmd"));
    return files;
  }

  /**
   * Fingerprints of its command and supplies. A wrapper that has all of them serves just as well.
   */
  List<String> provides() {
    List<String> fingerprints = new ArrayList<>(List.of(Fingerprint.of(command())));
    for (String key : environment.keys()) {
      fingerprints.add(Fingerprint.of(key));
    }
    return fingerprints;
  }

  private String command() {
    if (entry instanceof Server) {
      return "exec \"$@\"";
    }
    String text = script.text();
    Command sole = script.sole();
    // Bash replaces itself with the only command of a -c string. In a file, it has to be told.
    if (sole != null && !sole.words().isEmpty() && isProgram(sole.words().get(0))) {
      int start = sole.words().get(0).start();
      text = text.substring(0, start) + "exec " + text.substring(start);
    }
    // Git Bash drops a carriage return that stands in a file as itself.
    text = text.contains("\r") ? "eval " + Quoting.word(text) : text;
    // This shell has to outlive the command, to wait for the filter on its output.
    return environment.has(Step.RESPELL_REPLY.with()) ? "(\n" + text + "\n)" : text;
  }

  private boolean isProgram(Word word) {
    String name = word.literal();
    boolean execForm = entry.launch().isExecForm();
    if (name == null) {
      return execForm || word.trailingText().contains("/");
    }
    boolean inBash =
        (Builtins.contains(name) && !execForm)
            || name.equals(Step.RUN_BATCH)
            || environment.has(new Supply.BashMend(name));
    return Quoting.isPlain(name.replace(' ', '_').replace('\\', '/'))
        && !name.startsWith("-")
        && !inBash;
  }
}
