package winhooks.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Layer;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Word;
import winhooks.text.Edit;

final class UnquotedPath extends Rule {
  UnquotedPath() {
    super(
        "unquoted-path",
        "\"/c/Users/Ann: No such file or directory\", \"Cannot find module 'C:\\Users\\Ann'\", or"
            + " \"ambiguous redirect\".",
        "A path variable stands outside quotes, so bash splits it at the space in a folder's name.",
        "The variable is put in double quotes, also inside a nested bash -c.");
  }

  @Override
  List<Finding> inspect(Hook hook) {
    Search search = new Search(hook);
    for (Layer layer : hook.layers) {
      for (Command command : layer.script().commands()) {
        search.command(layer, command);
      }
      for (Word word : layer.script().listWords()) {
        search.word(layer, word);
      }
    }
    if (search.edits.isEmpty() && search.hopeless) {
      return List.of(
          needsUser(
                  "a variable holds both a path and other words, so quotes cannot keep the path whole")
              .remedy("The hook's author should keep the words in an array."));
    }
    return rewriting("a path that can hold a space is not quoted", search.edits);
  }

  private static final class Search {
    final List<@Nullable Edit> edits = new ArrayList<>();
    boolean hopeless;
    private final Hook hook;
    private final Set<String> paths = new HashSet<>();
    private final Set<String> phrases = new HashSet<>();
    private final Set<String> others = new HashSet<>();

    Search(Hook hook) {
      this.hook = hook;
    }

    void command(Layer layer, Command command) {
      boolean declares = Builtins.declares(command.name());
      for (Word word : command.words()) {
        if (!declares || word.assigns() == null) {
          word(layer, word);
        }
      }
      for (Command.Redirect redirect : command.redirects()) {
        if (redirect.namesFile()) {
          word(layer, redirect.target());
        }
      }
      for (Word definition : command.definitions()) {
        String name = definition.assigns();
        if (!holdsPath(definition)) {
          others.add(name);
        } else if (isOneWord(definition)) {
          paths.add(name);
        } else {
          phrases.add(name);
        }
      }
    }

    void word(Layer layer, Word word) {
      for (Part part : word.parts()) {
        if (part.quote() != Part.Quote.NONE) {
          continue;
        }
        boolean outside = layer.isExpandedOutside(part.start());
        if (canQuote(part, outside)) {
          String source = layer.script().text().substring(part.start(), part.end());
          edits.add(layer.replace(part.start(), part.end(), "\"" + source + "\""));
        } else if (part instanceof Part.Parameter parameter) {
          hopeless |= phrases.contains(parameter.name());
          if (parameter.operand() != null && (parameter.hasDefault() || isAlternative(parameter))) {
            word(layer, parameter.operand());
          }
        }
      }
    }

    /** With {@code outside}, the expansion moves to the inner shell, which sees only exports. */
    private boolean canQuote(Part part, boolean outside) {
      if (!(part instanceof Part.Parameter parameter)) {
        return !outside && holdsPath(part);
      }
      String name = parameter.name();
      if (isAlternative(parameter) || phrases.contains(name)) {
        return false;
      }
      // An empty variable vanishes unquoted, but stays as an empty argument in quotes.
      if (PathVariables.splits(name, hook)
          || (paths.contains(name) && !others.contains(name) && !outside)) {
        return true;
      }
      Word operand = parameter.operand();
      return !outside && operand != null && holdsPath(part) && isOneWord(operand);
    }

    private static boolean isAlternative(Part.Parameter parameter) {
      return parameter.operator().endsWith("+");
    }

    private boolean holdsPath(Word word) {
      for (Part part : word.parts()) {
        if (holdsPath(part)) {
          return true;
        }
      }
      return false;
    }

    private boolean holdsPath(Part part) {
      if (part instanceof Part.Parameter parameter) {
        Word operand = parameter.operand();
        return PathVariables.splits(parameter.name(), hook)
            || paths.contains(parameter.name())
            || (operand != null && parameter.hasDefault() && holdsPath(operand));
      }
      boolean found = false;
      if (part instanceof Part.Substitution substitution) {
        for (Command command : substitution.commands()) {
          List<Word> words = command.words();
          if (!List.of("dirname", "realpath", "readlink", "cygpath", "cd", "pwd")
              .contains(command.name())) {
            return false;
          }
          found |= holdsPath(words.get(words.size() - 1));
        }
      }
      return found;
    }

    /** Whether its own text means the same inside double quotes. */
    private static boolean isOneWord(Word word) {
      for (Part part : word.parts()) {
        if (part instanceof Part.Literal literal) {
          boolean plain =
              literal.text().isEmpty() || Quoting.isPlain(literal.text().replace('=', '-'));
          if (!plain || (part.quote() != Part.Quote.NONE && part.quote() != Part.Quote.DOUBLE)) {
            return false;
          }
        }
      }
      return true;
    }
  }
}
