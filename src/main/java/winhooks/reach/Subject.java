package winhooks.reach;

import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Handler;
import winhooks.claude.Launch;
import winhooks.machine.Machine;

/**
 * What a rule looks at: one hook or server, its command line with the edits so far, and the
 * machine. For exec form, the command line is the one that {@link ExecLine} makes of it.
 */
public final class Subject {
  private final Entry entry;
  private final Declaration declaration;
  private final Machine machine;
  private final ScriptFiles files;
  private final Script script;
  private final List<ShellLevel> levels;
  private @Nullable Reach reach;
  private @Nullable PathHandling eventPaths;
  private @Nullable PathHandling projectPaths;

  /** With the command as its author wrote it. */
  public static Subject of(
      Entry entry, Declaration declaration, Machine machine, ScriptFiles files) {
    String text = entry.launch().isExecForm() ? ExecLine.of(entry) : entry.launch().command();
    return new Subject(entry, declaration, machine, files, text);
  }

  private Subject(
      Entry entry, Declaration declaration, Machine machine, ScriptFiles files, String text) {
    this.entry = entry;
    this.declaration = declaration;
    this.machine = machine;
    this.files = files;
    this.script = Script.parseCommand(text);
    this.levels = List.copyOf(ShellLevel.of(script));
  }

  public Subject with(String text) {
    return new Subject(entry, declaration, machine, files, text);
  }

  public Entry entry() {
    return entry;
  }

  public Launch launch() {
    return entry.launch();
  }

  public Declaration declaration() {
    return declaration;
  }

  public Machine machine() {
    return machine;
  }

  public ScriptFiles files() {
    return files;
  }

  public Script script() {
    return script;
  }

  public List<ShellLevel> levels() {
    return levels;
  }

  public Reach reach() {
    if (reach == null) {
      reach = Walk.from(this);
    }
    return reach;
  }

  public PathHandling eventPaths() {
    if (eventPaths == null) {
      eventPaths = PathHandling.ofEvent(reach());
    }
    return eventPaths;
  }

  public PathHandling projectPaths() {
    if (projectPaths == null) {
      projectPaths = PathHandling.ofProject(reach());
    }
    return projectPaths;
  }

  /** All hooks of its file as their author wrote them, itself included. */
  public List<Subject> siblings() {
    List<Subject> hooks = files.hooksOf.get(declaration);
    if (hooks == null) {
      hooks = new ArrayList<>();
      for (Entry other : declaration.entries()) {
        hooks.addAll(
            other instanceof Handler ? List.of(of(other, declaration, machine, files)) : List.of());
      }
      files.hooksOf.put(declaration, hooks);
    }
    return List.copyOf(hooks);
  }

  /** Whether Claude Code runs this script with bash, whatever its first line says. */
  public boolean getsBash(Target target) {
    Word leading =
        target.call().isInCommand() && target.call().level().carrier() == null
            ? leadingScript()
            : null;
    return leading != null && leading.start() == target.word().start();
  }

  /** The first word, when Claude Code on Windows puts {@code bash} in front of it. */
  public @Nullable Word leadingScript() {
    for (Command command : script.commands()) {
      boolean first = script.text().substring(0, command.start()).isBlank();
      if (first && !launch().isExecForm() && !command.words().isEmpty()) {
        Word word = command.words().get(0);
        return word.start() == command.start() && word.trailingText().endsWith(".sh") ? word : null;
      }
    }
    return null;
  }

  /** Whether the command itself names a {@code .sh} file to run. */
  public boolean runsShellScript() {
    for (ShellLevel level : levels) {
      for (Command command : level.script().commands()) {
        for (Invocation invocation : Invocation.chain(command)) {
          Word file = invocation.script();
          if ((file != null ? file : invocation.program()).trailingText().endsWith(".sh")) {
            return true;
          }
        }
      }
    }
    return leadingScript() != null;
  }

  /** How the author copes when a program, given by name or by absolute path, does not run. */
  public WayRound wayRound(String program) {
    return new Fallbacks(reach(), machine, program).find();
  }

  /** Whether other work is done when this call fails, as in {@code ./fast || node slow.js}. */
  public boolean hasWayRound(Call call) {
    return new Fallbacks(reach(), machine, call.invocation().name()).follows(call);
  }
}
