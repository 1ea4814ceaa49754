package winhooks.patch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Entry;
import winhooks.claude.Server;
import winhooks.command.Language;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.diagnosis.Route;
import winhooks.diagnosis.Start;
import winhooks.files.Marker;
import winhooks.machine.Machine;
import winhooks.machine.StandIns;
import winhooks.rules.ExecForm;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.Word;
import winhooks.text.BadFile;
import winhooks.text.Encoding;
import winhooks.text.JsonFields;
import winhooks.text.JsonFile;
import winhooks.text.JsonText;
import winhooks.text.Text;
import winhooks.world.World;

/** The file that sets up one hook's or server's environment, and then runs its command. */
final class Wrapper {
  private static final String ORIGINAL = " Original: ";

  private final Entry entry;
  private final Start start;

  Wrapper(Start start) {
    this.entry = start.subject().entry();
    this.start = start;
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

  /** A file that Python or Node runs has all variables in it, since it cannot load the world's. */
  String text(String file, World world, Map<String, String> forAll) {
    Map<String, String> all = new LinkedHashMap<>(forAll);
    all.putAll(start.variables());
    String body =
        start.route() instanceof Route.Direct direct
            ? world.starter(direct.layer(), all)
            : World.line(kind(), start.variables()) + command() + "\n";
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

  /** A lone program of Windows gets the event as it is: Python and Node respell it themselves. */
  private String kind() {
    Subject subject = start.subject();
    Command sole = subject.script().sole();
    Invocation invocation = sole == null ? null : Invocation.of(sole);
    if (entry instanceof Server
        || sole == null
        || invocation == null
        || !sole.redirects().isEmpty()
        || subject.reach().calls().stream().anyMatch(call -> !call.command().equals(sole))) {
      return entry instanceof Server ? "server" : "hook";
    }
    String name = invocation.name();
    boolean isScript =
        subject.reach().targets().stream()
            .anyMatch(
                target ->
                    target.use() != Target.Use.ARGUMENT
                        && target.file() != null
                        && !target.file().text().isEmpty()
                        && !target.language().isCode());
    boolean isNative =
        Language.ofInterpreter(name).isCode()
            || Language.byExtension(name).isCode()
            || subject.machine().tool(name).startsWithoutShell()
            || subject.machine().hasBatchFile(name)
            || subject.reach().targets().stream()
                .anyMatch(target -> target.use() == Target.Use.EXECUTED && target.file() != null);
    return isNative && !isScript && !invocation.isShell() && !StandIns.has(name)
        ? "program"
        : "hook";
  }

  private String command() {
    if (entry instanceof Server) {
      return "win_hooks_exec \"$@\"";
    }
    Script script = start.subject().script();
    String text = script.text();
    Command sole = script.sole();
    // Bash replaces itself with the only command of a -c string. In a file, it has to be told.
    if (sole != null && !sole.words().isEmpty() && isProgram(sole.words().get(0))) {
      int at = sole.words().get(0).start();
      text = text.substring(0, at) + "exec " + text.substring(at);
    }
    // Git Bash drops a carriage return that stands in a file as itself.
    return text.contains("\r") ? "eval " + Quoting.word(text) : text;
  }

  /** False too for what the bash layer has to find, or to start without win-hooks. */
  private boolean isProgram(Word word) {
    String name = word.literal();
    boolean execForm = entry.launch().isExecForm();
    if (name == null) {
      return execForm || word.trailingText().contains("/");
    }
    Machine.Tool tool = start.subject().machine().tool(name);
    boolean inBash =
        (Builtins.contains(name) && !execForm)
            || name.equals(ExecForm.RUN_BATCH)
            || List.of("jq", "bun").contains(name)
            || World.BUILD_TOOLS.contains(name)
            || (!tool.isMissing() && !tool.onPath());
    return Quoting.isPlain(name.replace(' ', '_').replace('\\', '/'))
        && !name.startsWith("-")
        && !inBash;
  }
}
