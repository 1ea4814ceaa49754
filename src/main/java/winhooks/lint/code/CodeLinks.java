package winhooks.lint.code;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.command.ScriptFiles;
import winhooks.shell.Shebang;
import winhooks.text.Texts;

/**
 * Where one file of Python or JavaScript leads.
 *
 * @param scripts the plugin's scripts that it may start
 * @param programs the words with which a command in one of its strings may begin
 */
record CodeLinks(List<CodeLinks.Module> modules, Set<Path> scripts, Set<String> programs) {

  private static final List<String> STARTS_PROGRAMS =
      List.of("subprocess", "os.system", "os.popen", "os.exec", "child_process");
  private static final Pattern COMMAND_START =
      Pattern.compile("(?:^|[|&;(] ?)(?:/[\\w/]*/)?([a-z][\\w.]{1,15})(?= |$)");

  /** An import, with its file if that lies near the importing one. */
  record Module(String name, int offset, @Nullable Path file) {}

  static CodeLinks of(Code code, @Nullable ScriptFile near, ScriptFiles files) {
    CodeLinks links =
        new CodeLinks(new ArrayList<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
    SourceText source = code.source();
    boolean python = code.language() == Language.PYTHON;
    (python ? PythonImports.localCandidates(source) : NodeImports.localCandidates(source))
        .forEach(
            (name, offset) -> links.modules.add(new Module(name, offset, files.near(near, name))));
    if (startsPrograms(code)) {
      for (CodeText.Literal literal : source.literals()) {
        COMMAND_START
            .matcher(literal.text())
            .results()
            .forEach(found -> links.programs.add(found.group(1)));
        links.addScripts(literal.text(), near, files);
      }
    }
    return links;
  }

  private static boolean startsPrograms(Code code) {
    return code.containsAny(STARTS_PROGRAMS);
  }

  private void addScripts(String text, @Nullable ScriptFile near, ScriptFiles files) {
    for (String word : Texts.words(text, "./-")) {
      Language language = Language.byExtension(word);
      if (language != Language.SHELL && !language.isCode()) {
        continue;
      }
      Path path = files.near(near, "./" + word);
      ScriptFile script = path == null ? null : files.get(path);
      if (script != null) {
        scripts.add(script.path());
        // A script that is started by its name needs the program that its first line names.
        Optional.ofNullable(script.shebang()).map(Shebang::interpreter).ifPresent(programs::add);
      }
    }
  }
}
