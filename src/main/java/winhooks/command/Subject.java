package winhooks.command;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.claude.Plugin;
import winhooks.machine.Machine;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Script;
import winhooks.shell.Shebang;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;

/**
 * What a rule looks at: one hook or server, its command line with the edits so far, and the
 * machine. For exec form, the command line is the one that {@link ExecLine} makes of it.
 */
public final class Subject {
  private static final Pattern REFUSES =
      Pattern.compile(
          "\\b(?:exit|return|exitCode *=)[ (]*2\\b|\\b(?:deny|block|ask|exec)\\b|[eE]xit["
              + " (]+[\"$A-Za-z]");

  private final Entry entry;
  private final Declaration declaration;
  private final Machine machine;
  private final ScriptFiles files;
  private final Script script;
  private final List<ShellLevel> levels;
  private @Nullable Reach reach;

  private Subject(
      Entry entry, Declaration declaration, Machine machine, ScriptFiles files, String text) {
    this.entry = entry;
    this.declaration = declaration;
    this.machine = machine;
    this.files = files;
    this.script = Script.parseCommand(text);
    this.levels = List.copyOf(ShellLevel.of(script));
  }

  /** As its author wrote it. */
  public static Subject of(
      Entry entry, Declaration declaration, Machine machine, ScriptFiles files) {
    String text = entry.launch().isExecForm() ? ExecLine.of(entry) : entry.launch().command();
    return new Subject(entry, declaration, machine, files, text);
  }

  public Subject with(String text) {
    return new Subject(entry, declaration, machine, files, text);
  }

  /** The same command, read by another walk. Lint's goes on into the scripts. */
  public Subject readBy(Function<Subject, Reach> walk) {
    Subject copy = with(script.text());
    copy.reach = walk.apply(copy);
    return copy;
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
      reach = new Walk(this).finish();
    }
    return reach;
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

  /** Whether bash is started as sh for this script, and so reads no layer. */
  public boolean runsUnderSh(Target target) {
    if (target.use() == Target.Use.INTERPRETED) {
      return target.call().invocation().name().equals("sh");
    }
    Shebang shebang = target.file() == null ? null : target.file().shebang();
    return target.use() == Target.Use.EXECUTED
        && !getsBash(target)
        && shebang != null
        && shebang.interpreter().equals("sh");
  }

  /**
   * Whether it may refuse a tool call. A hook whose scripts only notify or add context does not.
   */
  public boolean isGuard() {
    if (!entry.isGuard() || launch().node().get("async").text().equals("true")) {
      return false;
    }
    boolean isUnknown =
        reach().files().isEmpty()
            && !script.text().contains("echo")
            && reach().calls().stream().allMatch(call -> call.invocation().inlineCode() == null);
    return entry.blocksOnFailure()
        || isUnknown
        || REFUSES.matcher(script.text()).find()
        || reach().files().stream().anyMatch(file -> REFUSES.matcher(file.text()).find());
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

  /** Whether its client hands it to PowerShell: Claude Code without Git Bash, and Codex always. */
  public boolean goesToPowerShell() {
    return files.plugin().origin() == Plugin.Origin.CODEX
        || (!launch().isExecForm() && !machine.bash().foundByClaude());
  }
}
