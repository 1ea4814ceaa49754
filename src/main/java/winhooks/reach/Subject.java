package winhooks.reach;

import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Declaration;
import winhooks.claude.Entry;
import winhooks.claude.Launch;
import winhooks.machine.Machine;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;

/**
 * What a rule looks at: one hook or server, its command line with the edits so far, and the
 * machine. For exec form, the command line is the one that {@link ExecLine} makes of it.
 */
public final class Subject {
  private final Entry entry;
  private final Declaration declaration;
  private final PluginFacts plugin;

  private final Script script;
  private final List<ShellLevel> levels;
  private @Nullable Reach reach;
  private @Nullable ShellPaths shellPaths;

  Subject(Entry entry, Declaration declaration, PluginFacts plugin, String text) {
    this.entry = entry;
    this.declaration = declaration;
    this.plugin = plugin;
    this.script = Script.parseCommand(text);
    this.levels = List.copyOf(ShellLevel.of(script));
  }

  public Subject with(String text) {
    return new Subject(entry, declaration, plugin, text);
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
    return plugin.machine;
  }

  public ScriptFiles files() {
    return plugin.files;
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

  public PluginFacts plugin() {
    return plugin;
  }

  public ShellPaths shellPaths() {
    if (shellPaths == null) {
      shellPaths = plugin.shellPaths(this);
    }
    return shellPaths;
  }

  /** That of its plugin, unless its own shell scripts rule that out. */
  public PathSpelling spelling() {
    if (shellPaths().handlesBackslashes()) {
      return PathSpelling.WINDOWS;
    }
    // Claude Code names a project's folder after C:/a, so /c/a would give another name.
    boolean keepsDrive =
        plugin.spelling() == PathSpelling.POSIX
            && shellPaths().needsRoot() == null
            && reach().shellHas(".claude/projects");
    return keepsDrive ? PathSpelling.MIXED : plugin.spelling();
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
}
