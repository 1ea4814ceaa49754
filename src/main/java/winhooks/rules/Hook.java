package winhooks.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Handler;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Layer;
import winhooks.shell.Script;
import winhooks.shell.Word;

/** What a rule looks at: one handler, its command with the edits so far, and the machine. */
final class Hook {
  final Handler handler;
  final Declaration declaration;
  final Machine machine;
  final ScriptFiles files;
  final Script script;
  final List<Layer> layers;
  private @Nullable Reach reach;

  Hook(Handler handler, Declaration declaration, Machine machine, ScriptFiles files, String text) {
    this.handler = handler;
    this.declaration = declaration;
    this.machine = machine;
    this.files = files;
    this.script = Script.parseCommand(text);
    this.layers = Layer.of(script);
  }

  Hook with(String text) {
    return new Hook(handler, declaration, machine, files, text);
  }

  Reach reach() {
    if (reach == null) {
      reach = Walk.from(this);
    }
    return reach;
  }

  boolean getsBash(Target target) {
    Word leading =
        target.call().isInCommand() && target.call().layer().carrier() == null
            ? leadingScript()
            : null;
    return leading != null && leading.start() == target.word().start();
  }

  /** The first word, when Claude Code on Windows puts {@code bash} in front of it. */
  @Nullable Word leadingScript() {
    for (Command command : script.commands()) {
      boolean first = script.text().substring(0, command.start()).isBlank();
      if (first && !handler.isExecForm() && !command.words().isEmpty()) {
        Word word = command.words().get(0);
        return word.start() == command.start() && word.trailingText().endsWith(".sh") ? word : null;
      }
    }
    return null;
  }
}
