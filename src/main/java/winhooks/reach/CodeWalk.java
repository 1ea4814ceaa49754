package winhooks.reach;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import winhooks.shell.syntax.Invocation;
import winhooks.shell.syntax.Part;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.Word;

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
    CodeLinks links = files.linksOf(code, near);
    boolean searchesElsewhere =
        code.language() == Language.PYTHON
            && (code.contains("sys.path") || reach.sets("PYTHONPATH"));
    for (CodeLinks.Module module : links.modules()) {
      if (module.file() != null || searchesElsewhere) {
        follow(
            module.file(),
            module.name(),
            code.language(),
            !code.sure(),
            new Use(code, module.offset(), module.name()));
      }
    }
    // Whether a script that a string names is started on Windows too cannot be told.
    for (Path script : links.scripts()) {
      walk.follow(
          script,
          Language.byExtension(script.toString()),
          /* doubtful= */ true,
          /* loadedBy= */ null);
    }
    links.computed().forEach(walk::loseTrack);
    reach.mentioned.addAll(links.programs());
  }

  /** Follows {@code python -m NAME}. PYTHONPATH may lead anywhere in the plugin. */
  void module(Call call, String name) {
    List<String> candidates = new ArrayList<>(PythonImports.filesOf(name));
    candidates.addAll(PythonImports.filesOf(name + ".__main__"));
    for (String candidate : candidates) {
      follow(
          files.near(call.file(), candidate),
          candidate,
          Language.PYTHON,
          call.otherPlatform(),
          null);
    }
  }

  /** Follows a module's file, or without one any file of that name. */
  private void follow(
      @Nullable Path path,
      String name,
      Language language,
      boolean doubtful,
      @Nullable Use loadedBy) {
    if (path == null) {
      for (Path found : files.endingIn(name.substring("./".length()))) {
        walk.follow(found, language, true, loadedBy);
      }
      return;
    }
    ScriptFiles.Link link = doubtful ? null : files.link(path);
    if (link != null) {
      reach.importedLinks.add(link.file());
    }
    walk.follow(path, language, doubtful, loadedBy);
  }
}
