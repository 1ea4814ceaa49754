package winhooks.rules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.command.PathFlow;
import winhooks.command.Subject;
import winhooks.shell.Builtins;
import winhooks.shell.Command;
import winhooks.shell.Part;
import winhooks.shell.Quoting;
import winhooks.shell.Script;
import winhooks.shell.ShellLevel;
import winhooks.shell.Word;
import winhooks.text.Edit;

public final class UnquotedPath extends Rule {
  public UnquotedPath() {
    super(
        RuleText.named("unquoted-path")
            .withSymptom(
                "\"/c/Users/Ann: No such file or directory\", \"Cannot find module"
                    + " 'C:\\Users\\Ann'\", or \"ambiguous redirect\".")
            .withCause(
                "A path variable stands outside quotes, so bash splits it at the space in a"
                    + " folder's name.")
            .withRepair("The variable is put in double quotes, also inside a nested bash -c."));
  }

  @Override
  public boolean isAboutBash() {
    return true;
  }

  @Override
  public boolean editsPortably() {
    return true;
  }

  @Override
  public List<Finding> inspect(Subject subject) {
    Pass pass = new Pass(new PathFlow(subject));
    for (ShellLevel level : subject.levels()) {
      for (Command command : level.script().commands()) {
        boolean parsedTwice = command.name().equals("eval") && command.words().size() > 2;
        for (Word word : splitWords(command)) {
          pass.quote(level, word, PathFlow.scopeOf(level, command), parsedTwice);
        }
      }
      for (Script.WordList list : level.script().lists()) {
        for (Word word : list.words()) {
          pass.quote(level, word, "", false);
        }
      }
    }
    if (pass.edits.isEmpty() && pass.undecided) {
      return List.of(
          needsUser(
                  "a variable may hold a path or several words, so quotes could change its meaning")
              .remedy(
                  "The hook's author should quote the path, and keep several words in an array."));
    }
    return rewriting("a path that can hold a space is not quoted", pass.edits);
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

  /** One look at every word of the command. */
  private static final class Pass {
    private final PathFlow flow;
    final List<@Nullable Edit> edits = new ArrayList<>();
    boolean undecided;

    Pass(PathFlow flow) {
      this.flow = flow;
    }

    void quote(ShellLevel level, Word word, String scope, boolean parsedTwice) {
      for (int i = 0; i < word.parts().size(); i++) {
        Part part = word.parts().get(i);
        if (part.quote() != Part.Quote.NONE || part instanceof Part.Literal) {
          continue;
        }
        if (flow.isOnePath(
            part, scope, PathFlow.isBeforeSlash(word, i), level.isExpandedOutside(part.start()))) {
          String quoted = "\"" + level.script().text().substring(part.start(), part.end()) + "\"";
          if (word.parts().size() == 1 && flow.mayBeEmpty(part, scope)) {
            quoted =
                part instanceof Part.Parameter variable
                    ? "${" + variable.name() + ":+" + quoted + "}"
                    : null;
          }
          if (quoted != null) {
            edits.add(
                level.replace(
                    part.start(), part.end(), parsedTwice ? Quoting.word(quoted) : quoted));
          }
        } else if (part instanceof Part.Parameter parameter
            && parameter.operand() != null
            && parameter.choosesAValue()) {
          quote(level, parameter.operand(), scope, parsedTwice);
        } else {
          undecided |= flow.mixesPathAndWords(part, scope);
        }
      }
    }
  }
}
