package winhooks.lint.code;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import winhooks.command.Call;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.command.ScriptFiles;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.command.Values;
import winhooks.command.Walk;
import winhooks.shell.Invocation;
import winhooks.shell.Part;
import winhooks.shell.Script;
import winhooks.shell.Word;
import winhooks.text.Limits;

/**
 * Follows a hook into its shell scripts, its Python and JavaScript, and their modules. Nothing is
 * run.
 */
final class ScriptWalk extends Walk {
  /** A script is read again for other arguments, since they may name another script to start. */
  private static final int VISITS_PER_FILE = 4;

  private final Scripts.Reader reader;
  private final Scripts found;
  private final Map<ScriptFile, Set<String>> visits = new HashMap<>();

  ScriptWalk(Subject subject, Scripts.Reader reader, Scripts found) {
    super(subject);
    this.reader = reader;
    this.found = found;
  }

  @Override
  protected void enter(Target target, ScriptFile file, Values values, List<Word> arguments) {
    Call call = target.call();
    String key =
        arguments.stream().map(call.level().script()::source).collect(Collectors.joining(" "));
    visit(file, target.language(), values, call.otherPlatform(), key, null);
    // A polyglot starts the script beside it that its first argument names.
    Path script =
        target.language() == Language.BATCH && !arguments.isEmpty()
            ? files.near(file, "./" + arguments.get(0).leadingText())
            : null;
    if (script != null) {
      follow(script, Language.SHELL, /* doubtful= */ false, /* loadedBy= */ null);
    }
  }

  /**
   * Reads the module after {@code -m}, and the code after {@code -c} or {@code -e} or in a
   * here-document.
   */
  @Override
  protected void started(Call call) {
    Invocation invocation = call.invocation();
    String variable = call.level().script().source(invocation.program()).toLowerCase(Locale.ROOT);
    Language language =
        invocation.name().isEmpty() && variable.contains("py")
            ? Language.PYTHON
            : Language.ofInterpreter(invocation.name());
    if (!language.isCode() || invocation.script() != null) {
      return;
    }
    List<Word> arguments = invocation.arguments();
    for (int i = 1; language == Language.PYTHON && i < arguments.size(); i++) {
      if (arguments.get(i - 1).is("-m")) {
        module(call, arguments.get(i).leadingText());
      }
    }
    Word word = invocation.inlineCode();
    for (String text :
        word == null
            ? call.command().documents()
            : List.of(unquoted(word, call.level().script()))) {
      read(
          new Code(
              language,
              new SourceText(CodeText.read(text, language)),
              null,
              call,
              !call.otherPlatform(),
              null),
          call.file());
    }
  }

  /** The word without its quotes, and with each expansion as it is written. */
  private static String unquoted(Word word, Script script) {
    StringBuilder text = new StringBuilder();
    for (Part part : word.parts()) {
      text.append(
          part instanceof Part.Literal literal
              ? literal.text()
              : script.text().substring(part.start(), part.end()));
    }
    return text.toString();
  }

  private void module(Call call, String name) {
    List<String> candidates = new ArrayList<>(PythonImports.filesOf(name));
    candidates.addAll(PythonImports.filesOf(name + ".__main__"));
    for (String candidate : candidates) {
      Path near = files.near(call.file(), candidate);
      // PYTHONPATH may lead anywhere in the plugin.
      for (Path path :
          near != null ? List.of(near) : files.endingIn(candidate.substring("./".length()))) {
        follow(path, Language.PYTHON, call.otherPlatform(), null);
      }
    }
  }

  /** Modules are sought beside {@code near}, and in the folders above it. */
  private void read(Code code, @Nullable ScriptFile near) {
    found.code().add(code);
    CodeLinks links =
        reader.links.computeIfAbsent(code.source(), source -> CodeLinks.of(code, near, files));
    for (CodeLinks.Module module : links.modules()) {
      Path path = module.file();
      ScriptFiles.Link link = path == null || !code.sure() ? null : files.link(path);
      if (link != null) {
        found.importedLinks().add(link.file());
      }
      if (path != null) {
        follow(path, code.language(), !code.sure(), new Use(code, module.offset(), module.name()));
      }
    }
    // Whether a script that a string names is started on Windows too cannot be told.
    for (Path script : links.scripts()) {
      follow(
          script,
          Language.byExtension(script.toString()),
          /* doubtful= */ true,
          /* loadedBy= */ null);
    }
    noteNames(links.programs());
  }

  private void follow(Path path, Language language, boolean doubtful, @Nullable Use loadedBy) {
    ScriptFile file = files.get(path);
    if (file != null) {
      // A module is read again when another import of it is less guarded.
      boolean guarded =
          !doubtful && loadedBy != null && (loadedBy.isInTry() || loadedBy.dependsOnPlatform());
      visit(
          file,
          language,
          atStart.inside(file.path(), List.of(), false),
          doubtful,
          guarded ? "guarded" : "",
          loadedBy);
    }
  }

  private void visit(
      ScriptFile file,
      Language language,
      Values values,
      boolean doubtful,
      String key,
      @Nullable Use loadedBy) {
    boolean keyMatters = !doubtful && (loadedBy != null || !language.isCode());
    if ((language != Language.SHELL && !language.isCode())
        || !mayVisit(file, doubtful + (keyMatters ? key : ""))) {
      return;
    }
    noteScript(file);
    String problem = file.problem();
    if (problem == null && language.isCode()) {
      SourceText source = reader.sources.computeIfAbsent(file.code(language), SourceText::new);
      read(new Code(language, source, file, null, !doubtful, loadedBy), file);
    } else if (problem == null) {
      problem = shellFile(file, values, doubtful);
    }
    if (problem != null && !doubtful) {
      found.unread().putIfAbsent(file.path(), problem);
    }
  }

  private boolean mayVisit(ScriptFile file, String key) {
    if (!visits.containsKey(file) && visits.size() >= Limits.SCRIPTS_PER_HOOK) {
      found
          .unread()
          .putIfAbsent(
              file.path(),
              "lies past the limit of " + Limits.SCRIPTS_PER_HOOK + " scripts for one hook");
      return false;
    }
    Set<String> keys = visits.computeIfAbsent(file, unused -> new HashSet<>());
    return keys.size() < VISITS_PER_FILE && keys.add(key);
  }

  /** Returns why it could not be followed, or null. */
  private @Nullable String shellFile(ScriptFile file, Values values, boolean doubtful) {
    Script script = file.levels().get(0).script();
    String problem =
        script.problem() != null ? "cannot be followed: " + script.problem() : files.charge(script);
    if (problem == null) {
      shell(file.levels(), file, values, doubtful);
    } else if (!doubtful) {
      noteUnknown(file.text());
    }
    return problem;
  }
}
