package winhooks.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Invocation;
import winhooks.shell.Layer;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.Word;
import winhooks.text.Limits;

/** Follows a hook into its scripts, and gathers its {@link Reach}. Nothing is run. */
final class Walk {
  private final Hook hook;
  private final ScriptFiles files;
  private final Reach reach = new Reach();
  private final Set<String> visited = new HashSet<>();
  private final Set<String> probingFunctions = new HashSet<>();

  private Walk(Hook hook) {
    this.hook = hook;
    this.files = hook.files;
  }

  static Reach from(Hook hook) {
    Walk walk = new Walk(hook);
    walk.shell(hook.layers, null, Values.atStart(hook), false);
    walk.probesThroughFunctions();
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
        List<Command> commands = script.commands();
        for (int i = 0; i < commands.size(); i++) {
          Command command = commands.get(i);
          if ((command.function() != null) == inFunction) {
            if (elsewhere
                || platforms.decide(command)
                || forOtherPlatforms.contains(layer.carrier())) {
              forOtherPlatforms.add(command);
            }
            command(command, layer, file, values, forOtherPlatforms.contains(command));
            boolean onlyAsks = i + 1 < commands.size() && commands.get(i + 1).name().equals("pwd");
            changeDirectory(onlyAsks ? List.of() : command.words(), values);
          }
        }
      }
      for (Word word : script.listWords()) {
        mention(word.literal());
        pattern(values.of(word), values);
      }
    }
  }

  private void changeDirectory(List<Word> words, Values values) {
    if (words.size() > 1 && words.get(0).is("cd")) {
      Values.Value folder = values.of(words.get(words.size() - 1));
      values.directory = folder == null ? null : files.resolve(values.directory, folder.text());
    }
  }

  private void command(
      Command command, Layer layer, @Nullable ScriptFile file, Values values, boolean elsewhere) {
    for (Word definition : command.definitions()) {
      reach.variables.add(definition.assigns());
      String text = definition.literal();
      mention(text == null ? null : text.substring(text.indexOf('=') + 1).strip().split(" ")[0]);
      defaults(definition);
      values.define(definition, command.condition() != null || command.function() != null);
    }
    for (Word word : command.words()) {
      reach.words.add(word.leadingText().split("[ ;]", 2)[0]);
      defaults(word);
    }
    if (command.function() != null) {
      printedPython(command);
    }
    for (Invocation invocation : Invocation.chain(command)) {
      Call call =
          new Call(invocation.bareName(), invocation, command, layer, file, elsewhere, false);
      reach.calls.add(call);
      if (invocation.program().leadingText().startsWith("/")) {
        mention(invocation.name());
      }
      if (invocation.isProbe()) {
        probe(call, layer.script());
      } else {
        targets(call, values);
      }
    }
  }

  private void defaults(Word word) {
    for (Part part : word.parts()) {
      if (part instanceof Part.Parameter parameter && parameter.operand() != null) {
        mention(parameter.hasDefault() ? parameter.operand().literal() : null);
        defaults(parameter.operand());
      } else if (part instanceof Part.Substitution substitution) {
        for (Command command : substitution.commands()) {
          printedPython(command);
        }
      }
    }
  }

  /** Such as {@code echo python3} in a substitution or a function that picks the interpreter. */
  private void printedPython(Command command) {
    boolean prints = command.name().equals("echo") || command.name().equals("printf");
    for (Word word : prints ? command.words() : List.<Word>of()) {
      mention(Invocation.isPython(word.leadingText()) ? word.literal() : null);
    }
  }

  private void mention(@Nullable String text) {
    if (text != null && Quoting.isPlain(text)) {
      reach.mentioned.add(text);
    }
  }

  private void probe(Call call, Script script) {
    for (Word word : call.invocation().arguments()) {
      if (word.literal() != null) {
        probed(word);
        continue;
      }
      probingFunctions.add(call.command().function());
      for (Word item : script.listWords()) {
        probed(item);
      }
    }
  }

  /** Such as {@code have jq}, where {@code have} runs {@code command -v "$1"}. */
  private void probesThroughFunctions() {
    for (Call call : reach.calls) {
      if (call.name() != null && probingFunctions.contains(call.name())) {
        for (Word word : call.invocation().arguments()) {
          probed(word);
        }
      }
    }
  }

  private void probed(Word word) {
    String name = word.literal();
    if (name != null && Quoting.isPlain(name) && !name.startsWith("-") && !name.contains("/")) {
      reach.probed.add(name);
    }
  }

  private void targets(Call call, Values values) {
    Invocation invocation = call.invocation();
    Word script = invocation.script();
    List<Word> arguments = invocation.arguments();
    if (call.name() == null) {
      target(call, invocation.program(), Target.Use.EXECUTED, arguments, values);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Word word = arguments.get(i);
      if (script != null && word.start() == script.start()) {
        boolean sourced = invocation.name().equals(".") || invocation.name().equals("source");
        Target.Use use = sourced ? Target.Use.SOURCED : Target.Use.INTERPRETED;
        boolean found = target(call, word, use, arguments.subList(i + 1, arguments.size()), values);
        reach.sourcesUnknown |= sourced && !found;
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
    Values.Value value = values.of(word);
    Path base = use == Target.Use.ARGUMENT ? null : values.directory;
    Path path = value == null ? null : files.resolve(base, value.text());
    boolean sure = value != null && value.sure();
    if (path == null || (!sure && files.get(path) == null)) {
      Path guess = guess(call, word);
      sure = false;
      path = guess == null ? path : guess;
    }
    if (path == null) {
      return false;
    }
    ScriptFiles.Link link = files.link(path);
    Path real = link == null ? path : link.target();
    ScriptFile file = real == null ? null : files.get(real);
    Target target = new Target(call, word, use, path, file, link, sure);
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

  /** For {@code "$UNKNOWN/lib/x.sh"}: a file of that name near the script, or in the plugin. */
  private @Nullable Path guess(Call call, Word word) {
    String tail = word.trailingText();
    return word.literal() == null && tail.startsWith("/") ? near(call.file(), "." + tail) : null;
  }

  private @Nullable Path near(@Nullable ScriptFile file, String name) {
    Path folder = file == null ? files.plugin.root() : file.path.getParent();
    for (; folder != null && folder.startsWith(files.plugin.root()); folder = folder.getParent()) {
      Path path = files.resolve(folder, name);
      if (path != null && files.get(path) != null) {
        return path;
      }
    }
    return null;
  }

  private void enter(Target target, ScriptFile file, Values values, List<Word> arguments) {
    Call call = target.call();
    Word leading = hook.leadingScript();
    boolean getsBash =
        leading != null && call.isInCommand() && leading.start() == target.word().start();
    ScriptFile.Language language = target.language();
    boolean runsItself =
        target.use() == Target.Use.EXECUTED && !(getsBash && language == ScriptFile.Language.SHELL);
    if (runsItself && file.shebang != null && file.shebang.usesEnv()) {
      reach.calls.add(call.through(file.shebang.interpreter()));
    }
    StringBuilder key = new StringBuilder();
    for (Word argument : arguments) {
      key.append(' ').append(call.layer().script().source(argument));
    }
    follow(file, language, values, call.otherPlatform(), key.toString());
    if (language == ScriptFile.Language.BATCH && !arguments.isEmpty()) {
      // A polyglot starts the script beside it that its first argument names.
      followByName(file, arguments.get(0).leadingText(), ScriptFile.Language.SHELL, values);
    }
  }

  private void follow(
      ScriptFile file, ScriptFile.Language language, Values values, boolean elsewhere, String key) {
    boolean matters =
        language == ScriptFile.Language.SHELL || language == ScriptFile.Language.PYTHON;
    if (matters && file.problem != null) {
      reach.unread.put(file, file.problem);
    }
    if (visited.size() >= Limits.SCRIPTS_PER_HOOK) {
      if (reach.unread.isEmpty()) {
        reach.unread.put(
            file, "lies past the limit of " + Limits.SCRIPTS_PER_HOOK + " scripts for one hook");
      }
      return;
    }
    if (!visited.add(file.path + " " + elsewhere + key)) {
      return;
    }
    if (language == ScriptFile.Language.SHELL) {
      shellFile(file, values, elsewhere);
    } else if (language == ScriptFile.Language.PYTHON && !elsewhere) {
      reach.pythonFiles.add(file);
      for (PythonImports.Import found : PythonImports.of(file.text)) {
        followByName(file, found.module().replace('.', '/') + ".py", language, values);
      }
    }
    if (language == ScriptFile.Language.PYTHON || language == ScriptFile.Language.JAVASCRIPT) {
      shellScriptsNamedIn(file, values);
    }
  }

  private void shellFile(ScriptFile file, Values values, boolean elsewhere) {
    String problem = file.layers().get(0).script().problem();
    if (problem == null) {
      shell(file.layers(), file, values, elsewhere);
      return;
    }
    reach.unread.put(file, "cannot be followed: " + problem);
    reach.sourcesUnknown = true;
    // A stand-in that is never called does no harm, so loose words will do here.
    for (String word : file.text.split("[^\\w.-]+")) {
      mention(word);
    }
  }

  /** String literals that end in {@code .sh}. */
  private void shellScriptsNamedIn(ScriptFile file, Values values) {
    String text = file.text;
    for (int at = text.indexOf(".sh"); at > 0; at = text.indexOf(".sh", at + 1)) {
      int end = at + 3;
      if (end < text.length() && "'\"`".indexOf(text.charAt(end)) >= 0) {
        int start = at;
        while (start > 0 && at - start < 200 && Quoting.isPlain(text.substring(start - 1, start))) {
          start--;
        }
        // Whether it is started on Windows too cannot be told, so nothing in it raises an alarm.
        Path path = near(file, "./" + text.substring(start, end));
        followPath(path, ScriptFile.Language.SHELL, values, true);
      }
    }
  }

  /** Such as {@code for file in "$dir"/*.sh}. */
  private void pattern(Values.@Nullable Value value, Values values) {
    int star = value == null ? -1 : value.text().lastIndexOf("/*");
    if (value == null || star <= 0 || !value.text().endsWith(".sh")) {
      return;
    }
    Path folder = files.resolve(null, value.text().substring(0, star));
    for (Path path : folder == null ? List.<Path>of() : files.list(folder)) {
      if (path.toString().endsWith(value.text().substring(star + 2))) {
        followPath(path, ScriptFile.Language.SHELL, values, true);
      }
    }
  }

  private void followByName(
      ScriptFile from, String name, ScriptFile.Language language, Values values) {
    followPath(name.isEmpty() ? null : near(from, "./" + name), language, values, false);
  }

  private void followPath(
      @Nullable Path path, ScriptFile.Language language, Values values, boolean elsewhere) {
    ScriptFile file = path == null ? null : files.get(path);
    if (file != null) {
      follow(file, language, values.inside(file.path, List.of(), false), elsewhere, "");
    }
  }
}
