package winhooks.world;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.command.CodeText;
import winhooks.command.Language;
import winhooks.command.ScriptFile;
import winhooks.command.ScriptFiles;
import winhooks.command.Subject;
import winhooks.command.Target;
import winhooks.files.Disk;
import winhooks.shell.Comments;
import winhooks.shell.Quoting;
import winhooks.shell.Word;
import winhooks.text.Limits;
import winhooks.text.Texts;

/**
 * The scripts that a plugin's commands may run: those that they name, and those that these name in
 * turn. One bounded pass, in which no value is traced.
 */
final class PluginScripts {
  private static final Pattern PYTHON_IMPORT =
      Pattern.compile("(?m)^[ \\t]*(?:from +([\\w.]+) +)?import +\\(?([\\w., ]+)");
  private static final Pattern MODULE = Pattern.compile(" -m +([\\w.]+)");
  private static final Pattern RELATIVE = Pattern.compile("\\.\\.?/[\\w./-]+");
  private static final Pattern SOURCES = Pattern.compile("(?:^|[;&|{ \\t])(?:source|\\.)[ \\t]");
  private static final List<String> NODE_ENDINGS =
      List.of("", ".js", ".cjs", ".mjs", ".ts", "/index.js");

  /** In the order in which they were found. */
  final List<Wording> all = new ArrayList<>();

  /** The links that Git checked out as text, and that a script sources. */
  final Set<ScriptFiles.Link> sourcedLinks = new LinkedHashSet<>();

  boolean hasLinkedFolder;

  /** Python or JavaScript that is too large to search. */
  @Nullable ScriptFile unreadCode;

  private final ScriptFiles files;
  private final Predicate<Path> counts;
  private final Set<Path> seen = new HashSet<>();
  private int searched;
  private int bytes;

  PluginScripts(ScriptFiles files, Predicate<Path> counts) {
    this.files = files;
    this.counts = counts;
  }

  void add(Subject subject) {
    Wording command =
        new Wording(
            Language.SHELL,
            Comments.blank(subject.script().text()),
            null,
            subject.declaration().place(subject.entry()),
            null);
    all.add(command);
    for (Target target : subject.reach().targets()) {
      add(target.path(), target.language(), command, target.use() == Target.Use.SOURCED);
      // A launcher is given the name of the script beside it.
      for (Word word :
          target.file() == null ? List.<Word>of() : target.call().invocation().arguments()) {
        if (Quoting.isPlain(word.leadingText()) && !word.leadingText().startsWith("-")) {
          addNear(command, target.file(), word.leadingText(), false);
        }
      }
    }
    for (; searched < all.size(); searched++) {
      search(all.get(searched));
    }
  }

  private void search(Wording from) {
    String text = from.text();
    if (from.isShell()) {
      char[] chars = text.toCharArray();
      for (int at = 0; at < chars.length; at++) {
        // Only a word with a dot or a slash can name a script.
        if (chars[at] == '.' || chars[at] == '/') {
          int start = at;
          while (start > 0 && isInPath(chars[start - 1])) {
            start--;
          }
          while (at < chars.length && isInPath(chars[at])) {
            at++;
          }
          if (at - start > 2) {
            inShell(from, start, at);
          }
        }
      }
      boolean startsModules = text.contains(" -m ");
      for (Matcher module = MODULE.matcher(text); startsModules && module.find(); ) {
        addModule(from, module.group(1), true);
      }
      return;
    }
    for (Matcher found = PYTHON_IMPORT.matcher(text);
        from.language() == Language.PYTHON && found.find(); ) {
      String outer = Objects.requireNonNullElse(found.group(1), "");
      addModule(from, outer, text.contains("sys.path"));
      Texts.words(found.group(2), ".")
          .forEach(
              name ->
                  addModule(
                      from, outer + "." + name, outer.isEmpty() && text.contains("sys.path")));
    }
    for (CodeText.Literal literal :
        Objects.requireNonNull(from.file()).code(from.language()).literals()) {
      String name = literal.text();
      if (from.language() == Language.JAVASCRIPT
          && name.startsWith(".")
          && RELATIVE.matcher(name).matches()) {
        addNodeModule(from, name);
      } else if (isScript(name) && Quoting.isPlain(name)) {
        addAnywhere(from, name, false);
      }
    }
  }

  private static boolean isInPath(char c) {
    return Character.isLetterOrDigit(c) || "_./@+*-".indexOf(c) >= 0;
  }

  private static boolean isScript(String name) {
    Language language = Language.byExtension(name);
    return language == Language.SHELL || language.isCode();
  }

  /** Looks at one word of shell text. Of {@code $DIR/lib/a.sh}, only {@code /lib/a.sh} is known. */
  private void inShell(Wording from, int start, int end) {
    String text = from.text();
    String word = text.substring(start, end);
    char before = start == 0 ? ' ' : text.charAt(start - 1);
    String name =
        before == '$'
            ? word.substring(word.indexOf('/') < 0 ? word.length() : word.indexOf('/'))
            : word;
    boolean followsAVariable = name.startsWith("/") && "$}\")".indexOf(before) >= 0;
    if (!isScript(name) && !followsAVariable && !name.startsWith("./") && !name.endsWith("/*")) {
      return;
    }
    boolean sourced = SOURCES.matcher(text).region(text.lastIndexOf('\n', start) + 1, start).find();
    String last = name.substring(name.lastIndexOf('/') + 1);
    if (last.contains("*") || last.lastIndexOf('.') == 0 || last.isEmpty()) {
      // A loop, or a name that is put together: any script in that folder may be meant.
      Path folder =
          files.near(from.file(), "./" + name.substring(0, name.length() - last.length()));
      boolean isComputed = isScript(last) || name.length() > last.length() + 1;
      for (Path file :
          folder == null || !isComputed || (!isScript(last) && last.startsWith("."))
              ? List.<Path>of()
              : Disk.unwatched().list(folder)) {
        if (isScript(last)
            ? Language.byExtension(file.toString()) == Language.byExtension(last)
            : isScript(file.toString())) {
          add(file, Language.OTHER, from, sourced);
        }
      }
    } else {
      addAnywhere(from, name, sourced);
    }
  }

  private void addNodeModule(Wording from, String name) {
    for (String ending : NODE_ENDINGS) {
      if (addNear(from, from.file(), name + ending, false)) {
        return;
      }
    }
    // TypeScript imports a.ts under the name a.js.
    addNear(from, from.file(), name.replaceFirst("\\.js$", ".ts"), false);
  }

  private void addModule(Wording from, String module, boolean anywhere) {
    String path = String.join("/", Texts.words(module, ""));
    for (String file :
        path.isEmpty()
            ? List.<String>of()
            : List.of(path + ".py", path + "/__init__.py", path + "/__main__.py")) {
      if (anywhere) {
        addAnywhere(from, file, false);
      } else {
        addNear(from, from.file(), file, false);
      }
    }
  }

  private void addAnywhere(Wording from, String name, boolean sourced) {
    if (!addNear(from, from.file(), name, sourced) && isScript(name)) {
      files
          .endingIn(name.replaceFirst("^[./]*/", ""))
          .forEach(path -> add(path, Language.OTHER, from, sourced));
    }
  }

  /** Whether there is such a file beside a script, or above it. */
  private boolean addNear(Wording from, @Nullable ScriptFile script, String name, boolean sourced) {
    Path path = files.near(script, "./" + name);
    if (path == null && sourced && script != null) {
      // A folder on the way may be a text link.
      path = files.resolve(script.path().getParent(), "./" + name);
    }
    return path != null && add(path, Language.OTHER, from, sourced);
  }

  private boolean add(Path named, Language given, Wording from, boolean sourced) {
    ScriptFiles.Link link = files.link(named);
    Path path = link == null ? named : link.target();
    ScriptFile file = path == null || !counts.test(path) ? null : files.get(path);
    if (file == null || Files.isDirectory(file.path())) {
      return false;
    }
    if (link != null && sourced && link.file().path().equals(named)) {
      sourcedLinks.add(link);
    } else if (link != null && sourced) {
      hasLinkedFolder = true;
    }
    Language language =
        sourced ? Language.SHELL : given == Language.OTHER ? file.language() : given;
    if (language == Language.BATCH && file.text().startsWith(":")) {
      language = Language.SHELL;
    }
    if ((language == Language.SHELL || language.isCode()) && seen.add(file.path())) {
      bytes += file.size();
      if (file.problem() == null && bytes <= Limits.BYTES_FOR_WORDS) {
        all.add(Wording.of(file, language, from.declared(), sourced ? from : null));
      } else if (language.isCode() && unreadCode == null) {
        unreadCode = file;
      }
    }
    return true;
  }
}
