package winhooks.reach;

import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.Shebang;
import winhooks.shell.syntax.Word;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winhooks.text.Texts;

/** The part of a {@link Walk} that reads Python and JavaScript, and follows their modules. */
final class CodeWalk {
  private final ScriptFiles files;
  private final Reach reach;
  private final Follower walk;

  /** Goes on into a file that the code loads or names. */
  interface Follower {
    void follow(Path path, Language language, boolean doubtful, @Nullable Use loadedBy);

    /** Some script of this language is started, but which one cannot be told. */
    void loseTrack(Language language);
  }

  CodeWalk(ScriptFiles files, Reach reach, Follower walk) {
    this.files = files;
    this.reach = reach;
    this.walk = walk;
  }

  /** Reads the code after {@code -c} or {@code -e}, or in a here-document. */
  void inline(Call call) {
    Invocation invocation = call.invocation();
    Word word = invocation.inlineCode();
    String variable = call.level().script().source(invocation.program()).toLowerCase(Locale.ROOT);
    Language language =
        invocation.name().isEmpty() && variable.contains("py")
            ? Language.PYTHON
            : Language.ofInterpreter(invocation.name());
    if (!language.isCode() || invocation.script() != null) {
      return;
    }
    for (String text :
        word == null
            ? call.command().documents()
            : List.of(unquoted(word, call.level().script()))) {
      read(
          new Code(
              language, SourceText.read(text, language), null, call, !call.otherPlatform(), null),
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

  /** Modules are sought beside {@code near}, and in the folders above it. */
  void read(Code code, @Nullable ScriptFile near) {
    reach.code.add(code);
    SourceText source = code.source();
    boolean python = code.language() == Language.PYTHON;
    Map<String, Integer> candidates =
        python ? PythonImports.localCandidates(source) : NodeImports.localCandidates(source);
    boolean searchesElsewhere = python && (code.contains("sys.path") || reach.sets("PYTHONPATH"));
    for (Map.Entry<String, Integer> candidate : candidates.entrySet()) {
      Use loader = new Use(code, candidate.getValue(), candidate.getKey());
      followModule(
          near, candidate.getKey(), code.language(), !code.sure(), searchesElsewhere, loader);
    }
    if (python ? PythonImports.computesNames(source) : NodeImports.computesNames(source)) {
      walk.loseTrack(code.language());
    }
    List<ProgramStart> starts = ProgramStart.in(code);
    reach.starts.addAll(starts);
    if (!starts.isEmpty()) {
      namedScripts(code, near);
    }
  }

  /** Follows {@code python -m NAME}. PYTHONPATH may lead anywhere in the plugin. */
  void module(Call call, String name) {
    List<String> candidates = new ArrayList<>(PythonImports.filesOf(name));
    candidates.addAll(PythonImports.filesOf(name + ".__main__"));
    for (String candidate : candidates) {
      followModule(call.file(), candidate, Language.PYTHON, call.otherPlatform(), true, null);
    }
  }

  /** Follows the file of this name beside {@code near}, or else any of that name, if asked to. */
  private void followModule(
      @Nullable ScriptFile near,
      String name,
      Language language,
      boolean doubtful,
      boolean anywhere,
      @Nullable Use loadedBy) {
    Path path = files.near(near, name);
    if (path != null) {
      ScriptFiles.Link link = doubtful ? null : files.link(path);
      if (link != null) {
        reach.importedLinks.add(link.file());
      }
      walk.follow(path, language, doubtful, loadedBy);
    } else if (anywhere) {
      for (Path found : files.endingIn(name.substring("./".length()))) {
        walk.follow(found, language, true, loadedBy);
      }
    }
  }

  /** Whether a script that a string names is started on Windows too cannot be told. */
  private void namedScripts(Code code, @Nullable ScriptFile near) {
    for (String ending : List.of(".sh", ".py", ".js", ".cjs", ".mjs")) {
      for (Use string : code.strings(ending)) {
        for (String word : Texts.words(string.name(), "./-")) {
          Path path = word.endsWith(ending) ? files.near(near, "./" + word) : null;
          if (path != null) {
            walk.follow(path, Language.byExtension(word), true, null);
            mentionInterpreter(files.get(path), code);
          } else if (word.endsWith(ending) && Language.byExtension(word) != code.language()) {
            walk.loseTrack(Language.byExtension(word));
          }
        }
      }
    }
  }

  /** A script that is started by its name needs the program that its first line names. */
  private void mentionInterpreter(@Nullable ScriptFile script, Code starter) {
    Shebang shebang = script == null || starter.hasWindowsBranch() ? null : script.shebang();
    if (shebang != null && Invocation.isPython(shebang.interpreter())) {
      reach.mentioned.add(shebang.interpreter());
    }
  }
}
