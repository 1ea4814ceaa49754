package winhooks.reach;

import winhooks.shell.flow.Branches;
import winhooks.shell.syntax.Command;
import winhooks.shell.syntax.Script;
import winhooks.shell.syntax.ShellLevel;
import winhooks.shell.syntax.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import winhooks.text.Place;
import winhooks.text.Position;
import winhooks.text.Texts;

/** A line of script in any language, or a pattern of {@code case} with the word that it tests. */
record Statement(Language language, String text, List<String> words, @Nullable Place place) {
  private static final int LONGEST = 600;
  private static final Pattern SHELL_CLAUSE_END = Pattern.compile(" (?:&&|\\|\\|) ");
  private static final Pattern CODE_CLAUSE_END =
      Pattern.compile("&&|\\|\\|| and | or |\\): |\\) (?!for |in |not |if |else )(?=[a-z{])");

  /** All that a hook reaches. */
  static List<Statement> of(Reach reach) {
    List<Statement> all = new ArrayList<>();
    for (ShellLevel level : reach.levels) {
      if (level.carrier() == null) {
        addLines(all, Language.SHELL, level.script().text(), reach.fileOf(level));
      }
      addSpanning(all, level, reach.fileOf(level));
    }
    for (Code code : reach.code) {
      addLines(all, code.language(), code.source().text(), code.file());
    }
    return all;
  }

  private static void addLines(
      List<Statement> all, Language language, String text, @Nullable ScriptFile file) {
    int number = 0;
    for (String line : text.split("\n")) {
      number++;
      Place place = file == null ? null : new Place(file.path(), new Position(number, 1));
      // Minified code and hook commands hold many statements in one line.
      for (String piece : line.strip().startsWith("#") ? new String[0] : line.split(";")) {
        add(all, language, piece, place);
      }
    }
  }

  /** Adds what spans several lines: each pattern of a {@code case}, and long assignments. */
  private static void addSpanning(
      List<Statement> all, ShellLevel level, @Nullable ScriptFile file) {
    Script script = level.script();
    for (Command.Condition test : Branches.tests(script)) {
      if (!test.subject().isEmpty()) {
        String pattern = script.text().substring(test.start(), test.end() - 1);
        add(
            all,
            Language.SHELL,
            "[[ " + test.subject() + " == " + pattern + " ]]",
            file == null ? null : file.place(level.outermost(test.start())));
      }
    }
    for (Command command : script.commands()) {
      for (Word definition : command.definitions()) {
        String source = script.source(definition);
        if (source.contains("\n") || source.contains(";")) {
          all.add(
              new Statement(
                  Language.SHELL, definition.assigns() + "=", Texts.words(source, ""), null));
        }
      }
    }
  }

  private static void add(
      List<Statement> all, Language language, String text, @Nullable Place place) {
    String cut =
        text.substring(0, Math.min(text.length(), LONGEST))
            .replace("/dev/null", "")
            .replace("/dev/stdin", "");
    cut = (cut.contains("://") ? cut.replaceAll("\\w+://[^\\s'\"`]*", "") : cut).strip();
    if (!cut.isEmpty()) {
      all.add(new Statement(language, cut, Texts.words(cut, ""), place));
    }
  }

  /** Its conditions and actions, one by one: {@code if (a && b) c()} has three. */
  List<Statement> clauses() {
    List<Statement> clauses = new ArrayList<>();
    for (String clause : (language.isCode() ? CODE_CLAUSE_END : SHELL_CLAUSE_END).split(text)) {
      add(clauses, language, clause, place);
    }
    return clauses;
  }

  boolean namesAny(Set<String> names) {
    return !Collections.disjoint(names, words);
  }

  boolean has(Pattern pattern) {
    return pattern.matcher(text).find();
  }
}
