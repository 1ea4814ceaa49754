package winhooks.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Platforms;
import winhooks.shell.Script;
import winhooks.shell.Shebang;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;

/**
 * Gathers the {@link Reach} of a command. It notes the scripts that the command names, and enters
 * none.
 */
public class Walk {
  private static final PerScript<Platforms> PLATFORMS = new PerScript<>(Platforms::new);

  protected final Subject subject;
  protected final ScriptFiles files;
  protected final Reach reach;
  protected final Values atStart;
  private final Mentions mentions;

  protected Walk(Subject subject) {
    this.subject = subject;
    this.files = subject.files();
    reach = new Reach(files.deadline());
    mentions = new Mentions(reach);
    atStart = Values.atStart(subject);
  }

  public final Reach finish() {
    shell(subject.levels(), /* file= */ null, atStart, /* doubtful= */ false);
    mentions.finish();
    return reach;
  }

  /** Called for each file that a call names, with the values that it would start with. */
  protected void enter(Target target, ScriptFile file, Values values, List<Word> arguments) {
    if (target.language() == Language.SHELL || target.language().isCode()) {
      noteScript(file);
    }
  }

  /** Called for each start of a program. */
  protected void started(Call call) {}

  protected final void noteScript(ScriptFile file) {
    reach.files.add(file);
  }

  protected final void noteNames(Collection<String> names) {
    reach.mentioned.addAll(names);
  }

  /** For shell code that cannot be followed. */
  protected final void noteUnknown(String text) {
    reach.sourcesUnknown = true;
    mentions.loosely(text);
  }

  protected final void shell(
      List<ShellLevel> levels, @Nullable ScriptFile file, Values values, boolean doubtful) {
    Set<Command> forOtherPlatforms = new HashSet<>();
    for (ShellLevel level : levels) {
      Script script = level.script();
      Platforms platforms = PLATFORMS.in(level);
      reach.functions.addAll(script.functions());
      if (reach.levels.add(level) && doubtful) {
        reach.doubtfulLevels.add(level);
      } else if (!doubtful) {
        reach.doubtfulLevels.remove(level);
      }
      reach.fileOfLevel.put(level, file);
      // A function's body sees the variables that are set after its definition.
      for (boolean inFunction : new boolean[] {false, true}) {
        for (int i = 0; i < script.commands().size(); i++) {
          Command command = script.commands().get(i);
          boolean seenOutside =
              level.isExpandedOutside(command.start() - 1)
                  && level.isExpandedOutside(command.start());
          if ((command.function() != null) == inFunction && !seenOutside) {
            if (doubtful
                || platforms.decide(command)
                || forOtherPlatforms.contains(level.carrier())) {
              forOtherPlatforms.add(command);
            }
            command(command, level, file, values, forOtherPlatforms.contains(command));
            changeDirectory(script, i, values);
          }
        }
      }
      for (Script.WordList list : script.lists()) {
        for (Word word : list.words()) {
          mentions.inText(word);
        }
      }
    }
  }

  private void changeDirectory(Script script, int index, Values values) {
    Command command = script.commands().get(index);
    List<Word> words = command.words();
    boolean onlyAsks =
        index + 1 < script.commands().size()
            && script.commands().get(index + 1).name().equals("pwd");
    if (words.size() > 1
        && (command.name().equals("cd") || command.name().equals("pushd"))
        && !onlyAsks) {
      Values.Value folder = values.of(words.get(words.size() - 1));
      // A later one, or one that is not at the start of its line, may be in a subshell.
      boolean ownLine = command.start() == 0 || script.text().startsWith("\n", command.start() - 1);
      values.directoryIsSure =
          ownLine && values.directory == null && folder != null && folder.sure();
      values.directory = folder == null ? null : files.resolve(values.directory, folder.text());
    }
  }

  private void command(
      Command command,
      ShellLevel level,
      @Nullable ScriptFile file,
      Values values,
      boolean doubtful) {
    mentions.in(command);
    files.deadline().check();
    for (Word definition : command.definitions()) {
      values.define(definition, command.condition() != null || command.function() != null);
    }
    for (Invocation invocation : Invocation.chain(command)) {
      Call call =
          new Call(invocation.bareName(), invocation, command, level, file, doubtful, false);
      reach.calls.add(call);
      mentions.in(call);
      reach.sourcesUnknown |=
          "alias".equals(call.name()) || ("eval".equals(call.name()) && !call.isInCommand());
      if (!invocation.isProbe()) {
        started(call);
        targets(call, values);
      }
    }
  }

  private void targets(Call call, Values values) {
    Invocation invocation = call.invocation();
    Word script = invocation.script();
    List<Word> arguments = invocation.arguments();
    if (call.name() == null) {
      target(call, invocation.program(), Target.Use.EXECUTED, arguments, values);
    }
    if (script == null
        && invocation.isShell()
        && invocation.shellCode() == null
        && !call.command().redirects().isEmpty()) {
      // Its code comes from a here-document or a file.
      mentions.loosely(call.level().script().text());
    }
    for (int i = 0; i < arguments.size(); i++) {
      Word word = arguments.get(i);
      if (script != null && word.start() == script.start()) {
        boolean sourced = invocation.name().equals(".") || invocation.name().equals("source");
        Target.Use use = sourced ? Target.Use.SOURCED : Target.Use.INTERPRETED;
        boolean found = target(call, word, use, arguments.subList(i + 1, arguments.size()), values);
        reach.sourcesUnknown |= sourced && !found;
      } else if ((call.isInCommand() || mayRunAsScript(call, word)) && takesFiles(call)) {
        target(call, word, Target.Use.ARGUMENT, List.of(), values);
      }
    }
  }

  /** A prefix such as {@code env} leaves its words to the program that it starts. */
  private static boolean takesFiles(Call call) {
    Invocation last = Invocation.of(call.command());
    return last != null
        && last.program().start() == call.invocation().program().start()
        && !Builtins.contains(last.name())
        && last.shellCode() == null;
  }

  private boolean target(Call call, Word word, Target.Use use, List<Word> rest, Values values) {
    Location location = Location.of(call, word, use, values, files);
    Path path = location.path();
    if (path == null) {
      return false;
    }
    ScriptFiles.Link link = files.link(path);
    Path real = link == null ? path : link.target();
    ScriptFile file = real == null ? null : files.get(real);
    Target target = new Target(call, word, use, path, file, link, location.certainty());
    reach.targets.add(target);
    if (file != null) {
      List<Values.@Nullable Value> arguments = new ArrayList<>();
      for (Word argument : rest) {
        arguments.add(values.of(argument));
      }
      Shebang shebang = file.shebang();
      boolean getsBash = subject.getsBash(target) && target.language() == Language.SHELL;
      if (use == Target.Use.EXECUTED && !getsBash && shebang != null && shebang.usesEnv()) {
        reach.calls.add(call.through(shebang.interpreter()));
      }
      enter(target, file, values.inside(file.path(), arguments, use == Target.Use.SOURCED), rest);
    }
    return file != null;
  }

  /** Such as {@code "$PYTHON" "$DIR/a.py"}, or a function that is given the script to run. */
  private boolean mayRunAsScript(Call call, Word word) {
    String name = call.invocation().name();
    return Language.byExtension(word.trailingText()).isCode()
        && (name.isEmpty()
            || reach.functions.contains(name)
            || List.of("npx", "bunx", "uvx", "uv", "pnpm").contains(name));
  }
}
