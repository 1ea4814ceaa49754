package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Layer;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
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
    PathFlow flow = new PathFlow(hook);
    List<@Nullable Edit> edits = new ArrayList<>();
    boolean hopeless = false;
    for (Layer layer : hook.layers) {
      for (Command command : layer.script().commands()) {
        boolean parsedTwice = command.name().equals("eval") && command.words().size() > 2;
        for (Word word : splitWords(command)) {
          quote(flow, layer, word, parsedTwice, edits);
          hopeless |= flow.splitsPhrase(word);
        }
      }
      for (Script.WordList list : layer.script().lists()) {
        for (Word word : list.words()) {
          quote(flow, layer, word, false, edits);
        }
      }
    }
    if (edits.isEmpty() && hopeless) {
      return List.of(
          needsUser(
                  "a variable holds both a path and other words, so quotes cannot keep the path"
                      + " whole")
              .remedy("The hook's author should keep the words in an array."));
    }
    return rewriting("a path that can hold a space is not quoted", edits);
  }

  /** Assignments are not split. */
  private static List<Word> splitWords(Command command) {
    List<Word> words = new ArrayList<>(command.files());
    for (Word word : command.words()) {
      if (!Builtins.declares(command.name()) || word.assigns() == null) {
        words.add(word);
      }
    }
    return words;
  }

  private static void quote(
      PathFlow flow, Layer layer, Word word, boolean parsedTwice, List<@Nullable Edit> edits) {
    for (Part part : word.parts()) {
      if (part.quote() != Part.Quote.NONE || part instanceof Part.Literal) {
        continue;
      }
      String source = layer.script().text().substring(part.start(), part.end());
      String quoted = "\"" + source + "\"";
      if (flow.isOnePath(part, layer.isExpandedOutside(part.start()))) {
        // An empty value vanishes unquoted, but would stay as an empty argument in quotes.
        if (word.parts().size() == 1 && flow.mayBeEmpty(part)) {
          quoted =
              part instanceof Part.Parameter variable
                  ? "${" + variable.name() + ":+" + quoted + "}"
                  : null;
        }
        if (quoted != null) {
          edits.add(
              layer.replace(part.start(), part.end(), parsedTwice ? Quoting.word(quoted) : quoted));
        }
      } else if (part instanceof Part.Parameter parameter
          && parameter.operand() != null
          && parameter.choosesAValue()) {
        quote(flow, layer, parameter.operand(), parsedTwice, edits);
      }
    }
  }
}
