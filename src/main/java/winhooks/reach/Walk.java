package winhooks.reach;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Task;
import winhooks.paths.Spelling;
import winhooks.shell.flow.Platforms;
import winhooks.shell.syntax.Builtins;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import winhooks.text.Limits;

/** Follows a hook into its scripts, and gathers its {@link Reach}. Nothing is run. */
final class Walk implements CodeWalk.Follower {
  /** A script is read again for other arguments, since they may name another script to start. */
  private static final int VISITS_PER_FILE = 4;

  private static final PerScript<Platforms> PLATFORMS = new PerScript<>(Platforms::new);

  private final Subject subject;
  private final ScriptFiles files;
  private final Reach reach;
  private final Mentions mentions;
  private final Map<ScriptFile, Set<String>> visits = new HashMap<>();

  /** The languages in which a script is started whose name could not be worked out. */
  private final Set<Language> lost = new LinkedHashSet<>();

  private final CodeWalk codeWalk;
  private final Values atStart;

  private Walk(Subject subject) {
    this.subject = subject;
    this.files = subject.files();
    reach = new Reach(files.deadline());
    mentions = new Mentions(reach);
    codeWalk = new CodeWalk(files, reach, this);
    atStart = Values.atStart(subject);
  }

  static Reach from(Subject subject) {
    Walk walk = new Walk(subject);
    walk.shell(subject.levels(), /* file= */ null, walk.atStart, /* doubtful= */ false);
    walk.mentions.finish();
    // A script's name is computed at run time. Repair for every candidate, but raise no alarm.
    // A task is only reported, so its candidates do not matter.
    if (!(subject.entry() instanceof Task)) {
      for (Language language : walk.lost) {
        walk.reach.addPossible(subject.plugin().candidates(subject, language));
      }
    }
    return walk.reach;
  }

  /**
   * Where all the plugin's scripts of one language lead. That is the same for each of its hooks.
   */
  static Reach fromAll(Subject anyHook, Language first) {
    Walk walk = new Walk(anyHook);
    walk.loseTrack(first);
    Set<Language> searched = new HashSet<>();
    while (!searched.containsAll(walk.lost)) {
      for (Language language : List.copyOf(walk.lost)) {
        if (searched.add(language)) {
          walk.followAll(language);
        }
      }
    }
    walk.mentions.finish();
    return walk.reach;
  }

  @Override
  public void loseTrack(Language language) {
    lost.add(language);
  }

  private void followAll(Language language) {
    for (ScriptFile file : files.scripts(language)) {
      if (!visits.containsKey(file)) {
        follow(file.path(), language, /* doubtful= */ true, /* loadedBy= */ null);
      }
    }
    if (!files.listedAll()) {
      reach.unread.put(
          files.plugin().root(),
          "may lie past the limit of " + Limits.FOLDERS_PER_PLUGIN + " folders for one plugin");
    }
  }

  private void loseTrackIf(boolean lostHere, Language language) {
    if (lostHere) {
      loseTrack(language);
    }
  }

  private void shell(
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
          FolderListing.notePattern(word, values, files, reach);
          loseTrackIf(
              word.literal() == null
                  && word.trailingText().contains("/")
                  && runsAVariable(script, list.variable()),
              Language.SHELL);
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
      Command command,
      ShellLevel level,
      @Nullable ScriptFile file,
      Values values,
      boolean doubtful) {
    mentions.in(command);
    files.deadline().check();
    FolderListing.noteCommand(command, values, files, reach);
    for (Word word : command.words()) {
      FolderListing.notePattern(word, values, files, reach);
    }
    for (Word definition : command.definitions()) {
      values.define(definition, command.condition() != null || command.function() != null);
      loseTrackIf(
          "PATH".equals(definition.assigns())
              && values.startOf(definition).contains(Spelling.mixed(files.plugin().root())),
          Language.SHELL);
    }
    for (Invocation invocation : Invocation.chain(command)) {
      Call call =
          new Call(invocation.bareName(), invocation, command, level, file, doubtful, false);
      reach.calls.add(call);
      mentions.in(call);
      reach.sourcesUnknown |=
          "alias".equals(call.name()) || ("eval".equals(call.name()) && !call.isInCommand());
      if (!invocation.isProbe()) {
        codeWalk.inline(call);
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
      loseTrack(Language.SHELL);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Word word = arguments.get(i);
      if (script != null && word.start() == script.start()) {
        boolean sourced = invocation.name().equals(".") || invocation.name().equals("source");
        Target.Use use = sourced ? Target.Use.SOURCED : Target.Use.INTERPRETED;
        boolean found = target(call, word, use, arguments.subList(i + 1, arguments.size()), values);
        reach.sourcesUnknown |= sourced && !found;
      } else if (i > 0 && arguments.get(i - 1).is("-m") && Invocation.isPython(invocation.name())) {
        codeWalk.module(call, word.leadingText());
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
    loseTrackIf(location.open() && startsAScript(call, word, use), languageOf(call, word, use));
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

  /** A lone variable in a program's place is far more often an interpreter than a script. */
  private static boolean startsAScript(Call call, Word word, Target.Use use) {
    return use == Target.Use.EXECUTED
        ? word.parts().size() > 1 && call.level().script().source(word).contains("/")
        : use != Target.Use.ARGUMENT || (!call.isInCommand() && word.literal() == null);
  }

  private static Language languageOf(Call call, Word word, Target.Use use) {
    Language byName = Language.byExtension(word.trailingText());
    if (use == Target.Use.EXECUTED || use == Target.Use.ARGUMENT) {
      return byName.isCode() ? byName : Language.SHELL;
    }
    return Language.ofInterpreter(call.invocation().name());
  }

  private void enter(Target target, ScriptFile file, Values values, List<Word> arguments) {
    Call call = target.call();
    Language language = target.language();
    boolean getsBash = subject.getsBash(target) && language == Language.SHELL;
    if (target.use() == Target.Use.EXECUTED
        && !getsBash
        && file.shebang() != null
        && file.shebang().usesEnv()) {
      reach.calls.add(call.through(file.shebang().interpreter()));
    }
    StringBuilder key = new StringBuilder();
    for (Word argument : arguments) {
      key.append(' ').append(call.level().script().source(argument));
    }
    visit(file, language, values, call.otherPlatform(), key.toString(), null);
    if (language == Language.BATCH && !arguments.isEmpty()) {
      // A polyglot starts the script beside it that its first argument names.
      Path script = files.near(file, "./" + arguments.get(0).leadingText());
      if (script != null) {
        follow(script, Language.SHELL, /* doubtful= */ false, /* loadedBy= */ null);
      }
    }
  }

  @Override
  public void follow(Path path, Language language, boolean doubtful, @Nullable Use loadedBy) {
    ScriptFile file = files.get(path);
    if (file != null) {
      // A module is read again when another import of it is less guarded.
      String key =
          !doubtful && loadedBy != null && (loadedBy.isInTry() || loadedBy.dependsOnPlatform())
              ? "guarded"
              : "";
      visit(file, language, atStart.inside(file.path(), List.of(), false), doubtful, key, loadedBy);
    }
  }

  private void visit(
      ScriptFile file,
      Language language,
      Values values,
      boolean doubtful,
      String key,
      @Nullable Use loadedBy) {
    if ((language.isCode() || language == Language.SHELL) && file.problem() != null) {
      reach.unread.putIfAbsent(file.path(), file.problem());
      if (language.isCode() && !doubtful) {
        reach.unreadCode.add(language);
      }
    }
    if (doubtful && language.isCode() && !files.admitsPossibleCode(file)) {
      reach.unread.putIfAbsent(
          file.path(),
          "lies past the limit of "
              + (Limits.POSSIBLE_CODE_BYTES_PER_PLUGIN >> 20)
              + " MB of code that a hook only may run");
      reach.unreadCode.add(language);
      return;
    }
    boolean keyMatters = !doubtful && (loadedBy != null || !language.isCode());
    if (!mayVisit(file, doubtful + (keyMatters ? key : ""))) {
      return;
    }
    if (language == Language.SHELL) {
      reach.files.add(file);
      shellFile(file, values, doubtful);
    } else if (language.isCode()) {
      reach.files.add(file);
      codeWalk.read(
          new Code(language, file.source(language), file, null, !doubtful, loadedBy), file);
    }
  }

  private boolean mayVisit(ScriptFile file, String key) {
    Set<String> keys = visits.getOrDefault(file, new HashSet<>());
    if (keys.isEmpty() && visits.size() >= Limits.SCRIPTS_PER_HOOK) {
      String problem =
          "lies past the limit of " + Limits.SCRIPTS_PER_HOOK + " scripts for one hook";
      if (!reach.unread.containsValue(problem)) {
        reach.unread.put(file.path(), problem);
      }
      return false;
    }
    visits.put(file, keys);
    return keys.size() < VISITS_PER_FILE && keys.add(key);
  }

  private void shellFile(ScriptFile file, Values values, boolean doubtful) {
    Script script = file.levels().get(0).script();
    String problem =
        script.problem() != null ? "cannot be followed: " + script.problem() : files.charge(script);
    if (problem == null) {
      shell(file.levels(), file, values, doubtful);
      return;
    }
    if (!doubtful) {
      reach.unread.put(file.path(), problem);
      reach.sourcesUnknown = true;
    }
    mentions.loosely(file.text());
  }
}
