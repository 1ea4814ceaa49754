package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.machine.Spelling;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Layer;
import winhooks.shell.Part;
import winhooks.shell.Script;
import winhooks.shell.Word;
import winhooks.text.Limits;

/** Follows a hook into its scripts, and gathers its {@link Reach}. Nothing is run. */
final class Walk {
  /** A launcher may lead somewhere else for each set of arguments. */
  private static final int VISITS_PER_FILE = 4;

  private final Hook hook;
  private final ScriptFiles files;
  private final Reach reach = new Reach();
  private final Mentions mentions = new Mentions(reach);
  private final Map<ScriptFile, Set<String>> visits = new HashMap<>();

  /** Whether a script is started whose name could not be worked out. */
  private boolean losesTrack;

  private Walk(Hook hook) {
    this.hook = hook;
    this.files = hook.files;
  }

  static Reach from(Hook hook) {
    Walk walk = new Walk(hook);
    Values values = Values.atStart(hook);
    walk.shell(hook.layers, null, values, false);
    // It may be any of them, so they get their repairs, but nothing in them raises an alarm.
    for (ScriptFile file : walk.losesTrack ? walk.files.shellScripts() : List.<ScriptFile>of()) {
      if (!walk.visits.containsKey(file) && walk.visits.size() < Limits.SCRIPTS_PER_HOOK) {
        walk.follow(
            file, ScriptFile.Language.SHELL, values.inside(file.path, List.of(), false), true, "");
      }
    }
    walk.mentions.finish();
    return walk.reach;
  }

  private void shell(
      List<Layer> layers, @Nullable ScriptFile file, Values values, boolean elsewhere) {
    Set<Command> forOtherPlatforms = new HashSet<>();
    for (Layer layer : layers) {
      Script script = layer.script();
      Platforms platforms = new Platforms(script);
      reach.functions.addAll(script.functions());
      // A function's body sees the variables that are set after its definition.
      for (boolean inFunction : new boolean[] {false, true}) {
        for (int i = 0; i < script.commands().size(); i++) {
          Command command = script.commands().get(i);
          boolean seenOutside =
              layer.isExpandedOutside(command.start() - 1)
                  && layer.isExpandedOutside(command.start());
          if ((command.function() != null) == inFunction && !seenOutside) {
            if (elsewhere
                || platforms.decide(command)
                || forOtherPlatforms.contains(layer.carrier())) {
              forOtherPlatforms.add(command);
            }
            command(command, layer, file, values, forOtherPlatforms.contains(command));
            changeDirectory(script, i, values);
          }
        }
      }
      for (Script.WordList list : script.lists()) {
        for (Word word : list.words()) {
          mentions.inText(word);
          losesTrack |=
              word.literal() == null
                  && word.trailingText().contains("/")
                  && runsAVariable(script, list.variable());
        }
      }
    }
  }

  private static boolean runsAVariable(Script script, String name) {
    for (Command command : script.commands()) {
      List<Part> parts = command.words().isEmpty() ? List.of() : command.words().get(0).parts();
      if (!parts.isEmpty()
          && parts.get(0) instanceof Part.Parameter first
          && first.name().equals(name)) {
        return true;
      }
    }
    return false;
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
      Command command, Layer layer, @Nullable ScriptFile file, Values values, boolean elsewhere) {
    mentions.in(command);
    for (Word definition : command.definitions()) {
      values.define(definition, command.condition() != null || command.function() != null);
      losesTrack |=
          "PATH".equals(definition.assigns())
              && values.startOf(definition).contains(Spelling.mixed(files.plugin.root()));
    }
    for (Invocation invocation : Invocation.chain(command)) {
      Call call =
          new Call(invocation.bareName(), invocation, command, layer, file, elsewhere, false);
      reach.calls.add(call);
      mentions.in(call);
      reach.sourcesUnknown |=
          "alias".equals(call.name()) || ("eval".equals(call.name()) && !call.isInCommand());
      if (!invocation.isProbe()) {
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
      mentions.loosely(call.layer().script().text());
      losesTrack = true;
    }
    for (int i = 0; i < arguments.size(); i++) {
      Word word = arguments.get(i);
      if (script != null && word.start() == script.start()) {
        boolean sourced = invocation.name().equals(".") || invocation.name().equals("source");
        Target.Use use = sourced ? Target.Use.SOURCED : Target.Use.INTERPRETED;
        boolean found = target(call, word, use, arguments.subList(i + 1, arguments.size()), values);
        reach.sourcesUnknown |= sourced && !found;
      } else if (i > 0 && arguments.get(i - 1).is("-m") && Invocation.isPython(invocation.name())) {
        followModule(call.file(), word.leadingText(), values, call.otherPlatform());
      } else if (call.isInCommand() && takesFiles(call)) {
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
    losesTrack |= location.open() && startsShellScript(call, word, use);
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
      enter(target, file, values.inside(file.path, arguments, use == Target.Use.SOURCED), rest);
    }
    return file != null;
  }

  /** A lone variable in a program's place is far more often an interpreter than a script. */
  private static boolean startsShellScript(Call call, Word word, Target.Use use) {
    return use == Target.Use.EXECUTED
        ? word.parts().size() > 1 && call.layer().script().source(word).contains("/")
        : use == Target.Use.SOURCED
            || (use == Target.Use.INTERPRETED && call.invocation().isShell());
  }

  private void enter(Target target, ScriptFile file, Values values, List<Word> arguments) {
    Call call = target.call();
    ScriptFile.Language language = target.language();
    boolean getsBash = hook.getsBash(target) && language == ScriptFile.Language.SHELL;
    if (target.use() == Target.Use.EXECUTED
        && !getsBash
        && file.shebang != null
        && file.shebang.usesEnv()) {
      reach.calls.add(call.through(file.shebang.interpreter()));
    }
    StringBuilder key = new StringBuilder();
    for (Word argument : arguments) {
      key.append(' ').append(call.layer().script().source(argument));
    }
    follow(file, language, values, call.otherPlatform(), key.toString());
    if (language == ScriptFile.Language.BATCH && !arguments.isEmpty()) {
      // A polyglot starts the script beside it that its first argument names.
      followPath(
          files.near(file, "./" + arguments.get(0).leadingText()),
          ScriptFile.Language.SHELL,
          values,
          false);
    }
  }

  private void follow(
      ScriptFile file, ScriptFile.Language language, Values values, boolean elsewhere, String key) {
    boolean python = language == ScriptFile.Language.PYTHON;
    if ((python || language == ScriptFile.Language.SHELL) && file.problem != null) {
      reach.unread.put(file, file.problem);
    }
    if (!mayVisit(file, elsewhere + key)) {
      return;
    }
    if (language == ScriptFile.Language.SHELL) {
      shellFile(file, values, elsewhere);
    } else if (python && !elsewhere) {
      reach.pythonFiles.add(file);
      for (String module : PythonImports.localCandidates(file)) {
        followModule(file, module, values, false);
      }
    } else if (language == ScriptFile.Language.JAVASCRIPT && !elsewhere) {
      reach.nodeFiles.add(file);
    }
    if (python || language == ScriptFile.Language.JAVASCRIPT) {
      // Whether these are started on Windows too cannot be told, so they raise no alarm.
      for (String name : file.namedShellScripts()) {
        followPath(files.near(file, "./" + name), ScriptFile.Language.SHELL, values, true);
      }
    }
  }

  private boolean mayVisit(ScriptFile file, String key) {
    Set<String> keys = visits.getOrDefault(file, new HashSet<>());
    if (keys.isEmpty() && visits.size() >= Limits.SCRIPTS_PER_HOOK) {
      if (reach.unread.isEmpty()) {
        reach.unread.put(
            file, "lies past the limit of " + Limits.SCRIPTS_PER_HOOK + " scripts for one hook");
      }
      return false;
    }
    visits.put(file, keys);
    return keys.size() < VISITS_PER_FILE && keys.add(key);
  }

  private void shellFile(ScriptFile file, Values values, boolean elsewhere) {
    Script script = file.layers().get(0).script();
    String problem =
        script.problem() != null ? "cannot be followed: " + script.problem() : files.charge(script);
    if (problem == null) {
      shell(file.layers(), file, values, elsewhere);
      return;
    }
    if (!elsewhere) {
      reach.unread.put(file, problem);
      reach.sourcesUnknown = true;
    }
    for (String tool : List.of("jq", "python3")) {
      if (file.text.contains(tool)) {
        reach.mentioned.add(tool);
      }
    }
  }

  private void followModule(
      @Nullable ScriptFile from, String module, Values values, boolean elsewhere) {
    for (String ending : module.isEmpty() ? List.<String>of() : List.of(".py", "/__init__.py")) {
      Path path = files.near(from, "./" + module.replace('.', '/') + ending);
      ScriptFiles.Link link = path == null || elsewhere ? null : files.link(path);
      if (link != null) {
        reach.importedLinks.add(link.file());
      }
      followPath(path, ScriptFile.Language.PYTHON, values, elsewhere);
    }
  }

  private void followPath(
      @Nullable Path path, ScriptFile.Language language, Values values, boolean elsewhere) {
    ScriptFile file = path == null ? null : files.get(path);
    if (file != null) {
      follow(file, language, values.inside(file.path, List.of(), false), elsewhere, "");
    }
  }
}
